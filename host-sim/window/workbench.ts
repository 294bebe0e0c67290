// One app on several boards: builds it, starts it again at each save, and does what the pages ask.
import { basename, dirname } from "node:path";
import { rebundler } from "../../tools/app/rebundle.js";
import { findEntry, isTypeScript } from "../../tools/app/resolve.js";
import { typescript } from "../../tools/app/typescript.js";
import { allBoards, chooseBoard, DEFAULT_BOARD } from "../../tools/boards.js";
import { Settings } from "../../tools/engines/settings.js";
import { causeOf, Failure, UsageError } from "../../tools/errors.js";
import { noticingFiles } from "../../tools/files.js";
import { buildApp, type BuildOptions, type BuiltApp, type RunOptions } from "../../tools/run.js";
import type { Picture } from "../glass.js";
import { Checker } from "./checker.js";
import { Desk } from "./desk.js";
import { factsOf, LiveBoard } from "./live-board.js";
import type { Order, State, ToPage, ToServer } from "./page/messages.js";
import { Watcher } from "./watcher.js";

const MOST_BOARDS = 12;

export interface WorkbenchOptions
  extends
    Pick<BuildOptions, "engine" | "rotation" | "onNotice">,
    Pick<RunOptions, "script" | "forMs" | "onProblem"> {
  readonly app: string;
  /** Presets' names or boards' files. */
  readonly boards: readonly string[];
  /** The file of the first board's settings. */
  readonly settings?: string;
  onLog(line: string): void;
}

/** The pages that are open. */
export interface Pages {
  readonly size: number;
  send(message: ToPage): void;
  show(id: number, glass: Picture): void;
}

/** What it takes to start a board again. Its settings outlive a restart, as in flash. */
interface Seat {
  readonly name: string;
  readonly settings: Settings;
  app?: BuiltApp;
}

export class Workbench {
  /** Resolves when a board has run for `forMs`. */
  readonly over: Promise<void>;
  readonly #options: WorkbenchOptions;
  readonly #pages: Pages;
  readonly #desk = new Desk<LiveBoard>();
  readonly #seats = new Map<LiveBoard, Seat>();
  readonly #watcher = new Watcher(() => this.#reload());
  readonly #bundler = rebundler();
  readonly #checker: Checker;
  #end = (): void => {};
  #title = "";
  #presets: string[] = [];
  #lastId = 0;
  #typeErrors: string | undefined;
  #complaint = "";
  /** Counts the saves, so that a build which one has overtaken is dropped. */
  #version = 0;
  #builds = Promise.resolve();
  #isAnnouncing = false;

  constructor(options: WorkbenchOptions, pages: Pages) {
    this.#options = options;
    this.#pages = pages;
    this.over = new Promise((resolve) => (this.#end = resolve));
    this.#checker = new Checker(({ errors, files }) => {
      for (const file of files) this.#watcher.add(file);
      this.#typeErrors = errors;
      if (errors) this.#complain(errors);
      this.#announce();
    });
  }

  /** Throws a Failure for what no save would mend: an app or a board that does not exist. */
  async open(): Promise<void> {
    const { app, boards, settings, script } = this.#options;
    const entry = findEntry(app);
    this.#title = /^main\./i.test(basename(entry)) ? basename(dirname(entry)) : basename(entry);
    this.#presets = (await allBoards()).map(({ name }) => name);
    if (boards.length > MOST_BOARDS)
      throw new UsageError(`The window holds ${MOST_BOARDS} boards. Name fewer.`);
    for (const [index, name] of boards.entries()) await this.#seat(name, index ? undefined : settings);
    if (script !== undefined) this.#watcher.add(script);
  }

  start(): void {
    this.#reload();
    // The first save should not have to wait for the compiler to load.
    this.#builds = this.#builds.then(() => void typescript().transpileModule("let a: number", {}));
  }

  close(): void {
    this.#version++;
    this.#watcher.close();
    this.#checker.close();
    for (const board of this.#seats.keys()) board.close();
  }

  board(id: number): LiveBoard | undefined {
    return this.#desk.stack.find((board) => board.id === id);
  }

  async #seat(name: string, settings?: string): Promise<LiveBoard> {
    const { description } = await chooseBoard(name, this.#options.rotation, false).catch((error: unknown) => {
      if (error instanceof UsageError) throw error;
      // The build will say what is wrong with the board's file.
      return chooseBoard(DEFAULT_BOARD);
    });
    const seat = { name, settings: new Settings(settings) };
    const id = ++this.#lastId;
    const pages = this.#pages;
    const board: LiveBoard = new LiveBoard(id, factsOf(description), {
      get isWatching() {
        return pages.size > 0;
      },
      changed: () => this.#announce(),
      tell: (news) => pages.send({ ...news, id }),
      show: (glass) => pages.show(id, glass),
      complain: (text) => this.#complain(text),
      print: (lines) => {
        const label = this.#seats.size > 1 ? `[${board.facts.name}] ` : "";
        this.#options.onLog(lines.map(({ text }) => label + text).join("\n"));
      },
    });
    this.#seats.set(board, seat);
    this.#desk.add(board);
    this.#announce();
    return board;
  }

  /** Each board may have the same to say. */
  #complain(text: string): void {
    if (text !== this.#complaint) this.#options.onNotice?.(text);
    this.#complaint = text;
  }

  #reload(): void {
    const version = ++this.#version;
    this.#complaint = "";
    this.#typeErrors = undefined;
    for (const board of this.#seats.keys()) {
      board.halt();
      this.#build(board);
    }
    this.#builds = this.#builds
      .then(() => {
        if (version !== this.#version) return;
        const files = [...this.#seats.values()].flatMap(({ name, app }) => (app ? [app.entry, name] : []));
        this.#checker.check([...new Set(files.filter(isTypeScript).map((file) => findEntry(file)))]);
      })
      .catch((error: unknown) => this.#complain(causeOf(error)));
  }

  #build(board: LiveBoard): void {
    const version = this.#version;
    const { app, engine, rotation, onNotice } = this.#options;
    const isWanted = (): boolean => version === this.#version && this.#seats.has(board);
    this.#builds = this.#builds.then(async () => {
      const seat = this.#seats.get(board);
      if (!seat || !isWanted()) return;
      try {
        seat.app = undefined;
        seat.app = await noticingFiles(
          (file) => this.#watcher.add(file),
          () =>
            buildApp(app, {
              engine,
              rotation,
              onNotice,
              board: seat.name,
              typeCheck: false,
              bundler: this.#bundler,
            }),
        );
        if (isWanted()) this.#run(board);
      } catch (error) {
        if (isWanted()) board.fail(causeOf(error));
      }
    });
  }

  #run(board: LiveBoard): void {
    const { app, settings } = this.#seats.get(board) ?? {};
    if (!app) return this.#build(board);
    const facts = factsOf(app.board);
    if (facts.width !== board.facts.width || facts.height !== board.facts.height) board.film(false);
    board.facts = facts;
    this.#desk.reset(board);
    this.#desk.arrange();
    const { script, forMs, onProblem } = this.#options;
    const window: RunOptions["window"] = (request) => {
      this.#announce();
      return this.#desk.take(board, request);
    };
    board.start(app, { script, forMs, onProblem, settings, window }).then(
      (hasLasted) => hasLasted && this.#end(),
      (error: unknown) => board.fail(causeOf(error)),
    );
  }

  get #state(): State {
    const boards = this.#desk.stack.map(({ state }) => state);
    const { engine = "node" } = this.#options;
    return {
      type: "state",
      app: this.#title,
      engine,
      presets: this.#presets,
      boards,
      typeErrors: this.#typeErrors,
    };
  }

  /** Sends the state once, for all that changes within a moment. */
  #announce(): void {
    if (this.#isAnnouncing) return;
    this.#isAnnouncing = true;
    setTimeout(() => {
      this.#isAnnouncing = false;
      this.#pages.send(this.#state);
    }, 5);
  }

  /** Brings a page up to date that has just opened. */
  greet(page: Omit<Pages, "size">): void {
    page.send(this.#state);
    for (const { id, log, glass, meters } of this.#desk.stack) {
      page.send({ type: "log", id, lines: log, isWhole: true });
      if (meters) page.send({ ...meters, id });
      if (glass) page.show(id, glass);
    }
  }

  async hear(message: ToServer): Promise<void> {
    if (message.type === "desk") this.#desk.resize(message);
    else if (message.type === "add") {
      // A page may name presets, but no file.
      if (!this.#presets.includes(message.board)) throw new Failure("There is no such board.");
      if (this.#seats.size >= MOST_BOARDS)
        throw new Failure(`The window holds ${MOST_BOARDS} boards. Close one first.`);
      this.#build(await this.#seat(message.board));
    } else {
      const board = this.board(message.id);
      if (board) this.#obey(board, message);
      if (message.type === "act") return;
    }
    this.#announce();
  }

  #obey(board: LiveBoard, order: Order): void {
    if (order.type === "act") board.act(order.action);
    else if (order.type === "window") this.#desk.take(board, order.request);
    else if (order.type === "zoom") this.#desk.zoom(board, order.zoom, order.isTrue);
    else if (order.type === "pause") board.pause(order.on);
    else if (order.type === "film") board.film(order.on);
    else if (order.type === "restart") this.#run(board);
    else if (order.type === "remove" && this.#seats.size > 1) {
      board.close();
      this.#seats.delete(board);
      this.#desk.remove(board);
    }
  }
}

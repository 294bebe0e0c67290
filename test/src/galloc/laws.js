// GAlloc's laws, checked on seeded random lists. The function runs in Node as it is, and on XS as text.

/** Returns how often each status came up, or throws at the first law that is broken. */
export function checkLaws({ g, ovl, memory, Lease, board: plain, image, showImage }, firstSeed, count) {
  const seen = { ok: 0, failed: 0, unavailable: 0, underspecified: 0 };
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    let state = Math.imul(seed, 0x9e3779b1) | 1;
    const below = (limit) => {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      return (state >>> 4) % limit;
    };
    const pick = (...choices) => choices[below(choices.length)];
    const maybe = (value) => (below(3) === 0 ? undefined : value);
    const law = (holds, name) => {
      if (!holds) throw new Error(`Seed ${seed}: ${name}`);
    };
    const common = () => ({
      noChange: below(8) === 0,
      storageNeed: below(4) === 0 ? [pick("ram", "dma", "psram", "direct", "copy-on-write")] : undefined,
      cap: below(4) === 0 ? { width: 1 + below(90), height: 1 + below(90), count: 1 + below(4) } : undefined,
    });
    const size = () => ({
      ...common(),
      width: maybe(1 + below(150)),
      height: maybe(1 + below(150)),
      count: maybe(1 + below(3)),
    });
    const pixels = () => ({ ...size(), format: maybe(pick("rgb565be", "i4", "rgba8888", "i420", "yuyv")) });
    const makers = [
      () => g.requestSwatch({ ...size(), graphType: maybe(pick("P4", "C16", "K1", "P8")) }),
      () => pick(ovl.requestSprite, ovl.requestWindow, ovl.requestVideo, g.requestDirectBuffer)(pixels()),
      () => g.requestTexture({ ...common(), width: 8, height: 8, format: "i8", data: new Uint8Array(64) }),
      () => g.requestDirectBuffer({ ...common(), seeAbove: true }),
      () =>
        pick(
          g.requestZBuffer,
          g.requestAlphaBuffer,
          g.requestStencilBuffer,
        )({ ...common(), seeAbove: below(2) === 0 }),
      () => g.requestBlit({ ...common(), rows: maybe(1 + below(200)) }),
      () => g.requestPassThrough({ x: below(70), y: below(40), width: maybe(1 + below(30)), height: 4 }),
      () => g.requestDecoder({ images: [image], storageNeed: maybe([pick("ram", "psram")]) }),
    ];
    const mode = () => ({
      graphType: maybe(pick("P4", "C16", "K2", "P8", "C24", "T16")),
      frames: pick(undefined, undefined, 0, 1, 2),
      virtual: pick(undefined, undefined, { height: 100 + below(400) }),
    });
    const requests = Array.from({ length: 1 + below(5) }, () => pick(...makers)());
    if (below(6) > 0) requests.splice(below(2), 0, g.requestFrame(mode(), common()));
    const listOf = (some) => {
      const list = new g.RequestList();
      for (const request of some) list.add(request);
      return list;
    };

    delete globalThis.ggiMemory;
    const ram = 9000 + below(70000);
    const pools = { ...plain.pools, dma: pick(ram, ram, below(ram)), psram: pick(0, 0, below(90000)) };
    const galloc = g.attach({ ...plain, memory: ram, pools });
    const map = () => JSON.stringify(g.memoryMap());
    const empty = map();
    const settled = (list, request) =>
      JSON.stringify(list.properties(request), (key, value) =>
        key === "format"
          ? value.name
          : key === "status" || key === "advice" || key === "state"
            ? undefined
            : value,
      );

    const check = galloc.check(listOf(requests));
    law(map() === empty, "check changes nothing");
    const statuses = requests.map((request) => check.list.properties(request).status);
    for (const status of statuses) seen[status]++;
    const cut = 1 + below(requests.length);
    const early = galloc.check(listOf(requests.slice(0, cut))).list;
    law(
      requests.slice(0, cut).every((request, i) => early.properties(request).status === statuses[i]),
      "earlier requests win",
    );

    const granted = galloc.set(check.list);
    const had = requests.filter((request) => galloc.has(request));
    law(
      had.length === statuses.filter((status) => status === "ok" || status === "failed").length,
      "set grants all that check suggests",
    );
    law(
      had.every((request) => settled(granted, request) === settled(check.list, request)),
      "set grants it as it was suggested",
    );
    const { ram: inside, psram: outside } = g.memoryMap();
    const promised = had.reduce((sum, request) => sum + galloc.properties(request).bytes, 0);
    law(
      inside.used + outside.used === promised && inside.used <= ram && outside.used <= pools.psram,
      "the promise is what is counted, and fits",
    );
    law(memory().pools.dmaUsed <= pools.dma && check.free.ram === ram - inside.used, "DMA memory fits");

    const before = map();
    const greedy = listOf([
      pick(...makers)(),
      g.requestSwatch({ width: 900, height: 900, graphType: "C16" }),
    ]);
    let refusal;
    try {
      galloc.set(greedy);
    } catch (error) {
      refusal = error;
    }
    law(refusal?.name === "GgiError", "what does not fit is refused");
    law(map() === before && had.every((request) => galloc.has(request)), "a failed set changes nothing");

    // With every other byte taken, all that was granted can still be made and used.
    const hog = new Lease("hog");
    hog.bytes(memory().pools.room(2));
    hog.bytes(memory().free);
    const values = had.map((request) => galloc.tie(request));
    const canDecode = had.some(({ type }) => type === "decoder");
    for (const [i, tied] of values.entries()) {
      const value = tied?.bob ? tied.pixels : tied;
      if (value?.go) {
        value.drawBox(2, 2, 5, 5);
        value.show();
      } else if (value?.drawBox) {
        value.drawBox(0, 0, 9, 9);
        value.putBox(1, 1, 2, 2, value.getBox(0, 0, 2, 2));
        if (canDecode && value.mode.graphType.scheme !== "text") showImage(value, image, 0, 0);
        value.flush();
      } else if (value?.writable && (!value.shared || had[i].options.storageNeed?.[0] === "copy-on-write")) {
        value.writable()[0] = 77;
      }
    }
    hog.release();
    law(
      g.memoryMap().ram.used + g.memoryMap().psram.used === promised,
      "using a resource takes nothing more",
    );

    const marks = values.map((value) => value?.bytes?.[0]);
    const tied = had.map((request) => JSON.stringify(galloc.properties(request).bytes));
    galloc.set(galloc.check(listOf([pick(...makers)(), pick(...makers)(), g.requestFrame(mode())])).list);
    law(
      had.every(
        (request, i) =>
          galloc.tie(request) === values[i] &&
          values[i]?.bytes?.[0] === marks[i] &&
          JSON.stringify(galloc.properties(request).bytes) === tied[i],
      ),
      "a resource in service is never disturbed",
    );

    const all = galloc.get().requests;
    while (all.length > 0) galloc.untie(all.splice(below(all.length), 1)[0]);
    law(map() === empty && memory().pools.dmaUsed === 0, "releasing all returns every byte");
    galloc.detach();
  }
  return seen;
}

// Device code that a test imports keeps its allocator on the global object. No suite may inherit another's budget.
export const mochaHooks = {
  beforeAll() {
    for (const suite of this.test.parent.suites) suite.afterAll(() => void delete globalThis.ggiMemory);
  },
};

/** Whether a page that is opened here would be seen by someone. */
export function hasDesktop(env = process.env, platform = process.platform) {
  if (env.CI && !/^(false|0)$/i.test(env.CI)) return false;
  if (platform === "darwin" || platform === "win32") return !env.SSH_CONNECTION;
  return Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
}

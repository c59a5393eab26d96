/**
 * Runs in the page. With no GPU, filling the canvas is most of a test's time. So the engines run whole
 * frames, but their draw calls to the screen are dropped except while `window.isLookedAt` is set.
 */
export function idleGpu() {
  const calls = [
    'clear',
    'drawArrays',
    'drawElements',
    'drawArraysInstanced',
    'drawElementsInstanced',
    'blitFramebuffer',
  ];
  const drawsOffScreen = new WeakSet();
  const unlessIdle = (gl, draw, owner) =>
    function (...args) {
      if (window.isLookedAt || drawsOffScreen.has(gl ?? this)) draw.apply(owner ?? this, args);
    };
  for (const { prototype } of [WebGLRenderingContext, WebGL2RenderingContext]) {
    const { bindFramebuffer, getExtension } = prototype;
    for (const name of calls.filter((each) => prototype[each]))
      prototype[name] = unlessIdle(undefined, prototype[name]);
    prototype.bindFramebuffer = function (target, framebuffer) {
      if (framebuffer) drawsOffScreen.add(this);
      else drawsOffScreen.delete(this);
      bindFramebuffer.call(this, target, framebuffer);
    };
    prototype.getExtension = function (name) {
      const extension = getExtension.call(this, name);
      if (extension && name === 'ANGLE_instanced_arrays') {
        for (const call of ['drawArraysInstancedANGLE', 'drawElementsInstancedANGLE']) {
          extension[call] = unlessIdle(this, Object.getPrototypeOf(extension)[call], extension);
        }
      }
      return extension;
    };
  }
}

/** Runs in the page. Lets one frame pass, and has the next drawn. The canvas then keeps that picture. */
export async function drawOneFrame() {
  await new Promise(requestAnimationFrame);
  window.isLookedAt = true;
  await new Promise(requestAnimationFrame);
  window.isLookedAt = false;
}

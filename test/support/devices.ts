// Runs in the browser. Holds each WebGPU device until a test is over and the device's work is done.
// Older pixi lets go of its device without destroying it. If the garbage collector takes a device that still has work
// under way, and another one submits, Chromium 156 locks the page's main thread for good.

const held = [];

if (globalThis.GPUAdapter) {
  const { requestDevice } = GPUAdapter.prototype;
  GPUAdapter.prototype.requestDevice = async function (...args) {
    const device = await requestDevice.apply(this, args);
    held.push(device);
    return device;
  };
}

export async function destroyDevices() {
  for (const device of held.splice(0)) {
    await device.queue.onSubmittedWorkDone();
    device.destroy();
    await device.lost;
  }
}

// One run of the engine. The page ends the worker after it, or to cancel, and that frees all its memory.

onmessage = async ({ data: { engine, files, job } }) => {
  const disk = new Disk("/filing");
  const refuse = (error, setting, needsMoreFiles) => postMessage(disk.advice ? { error: disk.advice } : { error, setting, needsMoreFiles });
  const crashed = (cause) =>
    refuse(/out of memory|allocat/i.test(cause)
      ? "The browser has run out of memory. Check one notice at a time, or use the srsval program."
      : `The check stopped, which is a fault of srsval: ${cause.slice(0, 2000)}`);
  globalThis.host = {
    job: JSON.stringify(job),
    advance: (rows, done, total, unit) => postMessage({ progress: { rows, done, total, unit, unpacked: disk.written } }),
    finish: (result) => (disk.advice ? refuse() : postMessage({ result }, [result.html.buffer, result.workbook.buffer])),
    refuse,
  };
  try {
    for (const { path, file } of files) disk.mount(path, file);
    disk.install();
    const go = new Go();
    go.exit = (status) => status === 0 || crashed(disk.printed);
    await go.run(await WebAssembly.instantiate(engine, go.importObject));
  } catch (error) {
    if (error.advice) refuse(error.advice);
    else crashed(String(error));
  }
};

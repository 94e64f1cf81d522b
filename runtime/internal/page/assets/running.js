// The engine, and one run of it in a worker.

const byId = (id) => document.getElementById(id);

function embedded(id) {
  const text = atob(byId(id).textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

async function compileEngine() {
  const unpacked = new Blob([embedded("engine")]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

const compiledEngine = compileEngine();
compiledEngine.catch(() => {}); // a run reports it
const workerAddress = URL.createObjectURL(new Blob([byId("worker").textContent], { type: "text/javascript" }));

// The filing lies in the working folder, so that reports name its files as the command does.
const mountPoints = { filing: "", srs: "/SRS/", ref: "/reference/" };

// startRun calls advance as the run goes on, and then finish or refuse. After the function that it returns, it calls nothing.
function startRun(chosen, settings, { advance, finish, refuse }) {
  const job = { ...settings };
  const files = [];
  for (const [list, folder] of Object.entries(mountPoints)) {
    job[list] = chosen[list].map((item) => folder + item.name);
    for (const item of chosen[list]) files.push(...item.files.map(({ path, file }) => ({ path: folder + path, file })));
  }
  let worker;
  let stopped = false;
  const stop = () => {
    stopped = true;
    worker?.terminate();
  };
  const end = (how, ...outcome) => {
    if (stopped) return;
    stop();
    how(...outcome);
  };
  const cannotRun = (cause) =>
    end(refuse, `This browser cannot run the check. Open the page in a current Edge, Chrome or Firefox, with WebAssembly allowed. (${cause})`);
  compiledEngine.then((engine) => {
    if (stopped) return;
    worker = new Worker(workerAddress);
    worker.onerror = (event) => cannotRun(event.message ?? "the worker did not start");
    worker.onmessage = ({ data }) => {
      if (data.result) end(finish, data.result);
      else if (!data.progress) end(refuse, data.error, data.setting, data.needsMoreFiles);
      else if (!stopped) advance(data.progress);
    };
    worker.postMessage({ engine, files, job });
  }).catch(cannotRun);
  return stop;
}

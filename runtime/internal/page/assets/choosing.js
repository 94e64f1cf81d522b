"use strict";
// Files that are chosen or dropped. Each becomes an item: a name, and the files that it stands for, with their paths.

const mostFiles = 10000;

const itemOf = (file) => ({ name: file.name, files: [{ path: file.name, file }] });

// Chrome and Edge list a folder for a page from file:// only through a handle, which other browsers do not give.
async function* filesOfHandle(folder, path) {
  for await (const [name, handle] of folder.entries()) {
    if (handle.kind === "directory") yield* filesOfHandle(handle, `${path}/${name}`);
    else yield { path: `${path}/${name}`, file: await handle.getFile() };
  }
}

async function* filesOfEntry(folder) {
  const reader = folder.createReader();
  for (let entries; (entries = await new Promise((resolve, reject) => reader.readEntries(resolve, reject))).length > 0; ) {
    for (const entry of entries) {
      if (entry.isDirectory) yield* filesOfEntry(entry);
      else yield { path: entry.fullPath.slice(1), file: await new Promise((resolve, reject) => entry.file(resolve, reject)) };
    }
  }
}

async function itemOfFolder(entry, promisedHandle) {
  const files = [];
  const refusal = (cause) => new Error(`The folder ${entry.name} ${cause}`);
  try {
    const handle = await promisedHandle;
    for await (const file of handle ? filesOfHandle(handle, entry.name) : filesOfEntry(entry)) if (files.push(file) > mostFiles) break;
  } catch {
    throw refusal("cannot be read by this browser. Choose the files in it instead.");
  }
  if (files.length > mostFiles) throw refusal(`holds more than ${mostFiles} files. Drop only the filing's own folder.`);
  if (files.length === 0) throw refusal("is empty.");
  return { name: entry.name, files };
}

// droppedItems must be called during the event, after which the browser withdraws the files.
function droppedItems(transfer) {
  return Promise.all([...transfer.items].filter((item) => item.kind === "file").map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? itemOfFolder(entry, item.getAsFileSystemHandle?.()) : itemOf(item.getAsFile());
  }));
}

function onChoice(input, take) {
  const taken = () => {
    const items = [...input.files].map(itemOf);
    input.value = ""; // so that the same file, once corrected, can be chosen again
    if (items.length > 0) take(items);
  };
  input.addEventListener("change", taken);
  taken(); // what was chosen while the page loaded
}

// onDrop marks the zone that files would go to, and hands it over with a promise of the items.
function onDrop(view, zoneOf, take) {
  const mark = (zone) => {
    for (const marked of document.querySelectorAll(".target")) if (marked !== zone) marked.classList.remove("target");
    zone?.classList.add("target");
  };
  const hasFiles = (event) => event.dataTransfer?.types.includes("Files");
  view.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = "copy";
    mark(zoneOf(event.target));
  });
  view.addEventListener("dragleave", (event) => event.relatedTarget || mark(null));
  view.addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    mark(null);
    take(zoneOf(event.target), droppedItems(event.dataTransfer));
  });
}

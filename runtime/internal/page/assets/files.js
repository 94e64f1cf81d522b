// The file system that Go's package os sees in the worker, with the calls of Node's "fs" that it makes.
// The chosen files are read in slices and never written. Temporary files are kept in memory.

const blockSize = 256 << 10;
const cachedBlocks = 256;

class FileError extends Error {
  // code is an errno's name. advice, if given, is what to tell the user in place of the run's result.
  constructor(code, advice) {
    super(code);
    Object.assign(this, { code, advice });
  }
}

let inodes = 0;

class Folder {
  inode = ++inodes;
  size = 0;
  entries = new Map();
}

// eachBlock visits the pieces of a range that lie in one block each.
function eachBlock(position, length, visit) {
  for (let done = 0; done < length; ) {
    const start = (position + done) % blockSize;
    const size = Math.min(blockSize - start, length - done);
    visit(Math.floor((position + done) / blockSize), start, size, done);
    done += size;
  }
}

class ChosenFile {
  // The blocks of all chosen files, the least recently used first.
  static cache = new Map();
  inode = ++inodes;

  constructor(file) {
    this.file = file;
    this.size = file.size;
    // The size of a file that is gone is given as 0, and only reading tells it from an empty one.
    if (this.size === 0) this.read(file);
  }

  block(index) {
    const { cache } = ChosenFile;
    const key = `${this.inode}/${index}`;
    const block = cache.get(key) ?? this.read(this.file.slice(index * blockSize, (index + 1) * blockSize));
    cache.delete(key);
    cache.set(key, block);
    if (cache.size > cachedBlocks) cache.delete(cache.keys().next().value);
    return block;
  }

  read(slice) {
    try {
      return new Uint8Array(new FileReaderSync().readAsArrayBuffer(slice));
    } catch {
      throw new FileError("EIO", `${this.file.name} has changed or moved since you chose it, or another program holds it. Close it there, and choose it again.`);
    }
  }
}

class TemporaryFile {
  inode = ++inodes;
  size = 0;
  blocks = [];

  block(index) {
    try {
      return (this.blocks[index] ??= new Uint8Array(blockSize));
    } catch {
      throw new FileError("ENOSPC", "The browser has run out of memory. If you gave a zip, unpack it and choose the files in it; otherwise use the srsval program.");
    }
  }
}

class Disk {
  static flags = { O_WRONLY: 1, O_RDWR: 2, O_CREAT: 64, O_EXCL: 128, O_TRUNC: 512, O_APPEND: 1024, O_DIRECTORY: 65536 };
  root = new Folder();
  handles = new Map();
  lastHandle = 2;
  chosen = new Map();
  // written counts the bytes of temporary files, and printed holds Go's own output, which only a crash has.
  written = 0;
  printed = "";
  // advice is that of the first failed read or write, which the engine may have passed over.
  advice = "";

  constructor(workingFolder) {
    this.workingFolder = workingFolder;
    this.root.entries.set("tmp", new Folder());
  }

  // mount gives a file that was chosen twice one inode, by which the engine knows a part of the SRS that is also the filing.
  mount(path, file) {
    const names = this.split(path);
    const name = names.pop();
    let folder = this.root;
    for (const next of names) {
      if (!folder.entries.has(next)) folder.entries.set(next, new Folder());
      folder = folder.entries.get(next);
    }
    const identity = JSON.stringify([path.replace(/^\/[^/]+\//, ""), file.size, file.lastModified]);
    if (!this.chosen.has(identity)) this.chosen.set(identity, new ChosenFile(file));
    folder.entries.set(name, this.chosen.get(identity));
  }

  split(path) {
    const names = [];
    for (const name of (path.startsWith("/") ? path : `${this.workingFolder}/${path}`).split("/")) {
      if (name === "..") names.pop();
      else if (name && name !== ".") names.push(name);
    }
    return names;
  }

  // locate returns what is at a path, if anything, with its folder and its name there.
  locate(path) {
    let place = { node: this.root };
    for (const name of this.split(path)) {
      if (!(place.node instanceof Folder)) throw new FileError(place.node ? "ENOTDIR" : "ENOENT");
      place = { folder: place.node, name, node: place.node.entries.get(name) };
    }
    return place;
  }

  existing(path) {
    const place = this.locate(path);
    if (!place.node) throw new FileError("ENOENT");
    return place;
  }

  handle(fd) {
    if (!this.handles.has(fd)) throw new FileError("EBADF");
    return this.handles.get(fd);
  }

  describe(node) {
    const isFolder = node instanceof Folder;
    return {
      dev: 1, ino: node.inode, mode: isFolder ? 0o40700 : 0o100600, nlink: 1, uid: 0, gid: 0, rdev: 0, size: node.size,
      blksize: blockSize, blocks: 0, atimeMs: 0, mtimeMs: 0, ctimeMs: 0, isDirectory: () => isFolder,
    };
  }

  // move copies between a buffer and a file, at a position or else where the last move ended.
  move(handle, length, position, copy) {
    const from = position ?? handle.position;
    eachBlock(from, length, (index, start, size, done) => copy(handle.node.block(index).subarray(start, start + size), done));
    if (position === null) handle.position += length;
    return from + length;
  }

  calls = {
    open: (path, flags) => {
      const { O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_APPEND, O_DIRECTORY } = Disk.flags;
      let { folder, name, node } = flags & O_CREAT ? this.locate(path) : this.existing(path);
      if (node && flags & O_EXCL) throw new FileError("EEXIST");
      if (!node) folder.entries.set(name, (node = new TemporaryFile()));
      if (flags & O_DIRECTORY && !(node instanceof Folder)) throw new FileError("ENOTDIR");
      if (flags & (O_WRONLY | O_RDWR | O_TRUNC) && !(node instanceof TemporaryFile)) throw new FileError("EROFS");
      if (flags & O_TRUNC) Object.assign(node, { size: 0, blocks: [] });
      this.handles.set(++this.lastHandle, { node, position: flags & O_APPEND ? node.size : 0 });
      return this.lastHandle;
    },
    close: (fd) => void this.handles.delete(fd),
    read: (fd, buffer, offset, wanted, position) => {
      const handle = this.handle(fd);
      if (handle.node instanceof Folder) throw new FileError("EISDIR");
      const length = Math.max(0, Math.min(wanted, handle.node.size - (position ?? handle.position)));
      this.move(handle, length, position, (piece, done) => buffer.set(piece, offset + done));
      return length;
    },
    write: (fd, buffer, offset, length, position) => {
      if (fd <= 2) return this.print(buffer);
      const handle = this.handle(fd);
      if (!(handle.node instanceof TemporaryFile)) throw new FileError("EBADF");
      const end = this.move(handle, length, position, (piece, done) => piece.set(buffer.subarray(offset + done, offset + done + piece.length)));
      handle.node.size = Math.max(handle.node.size, end);
      this.written += length;
      return length;
    },
    fsync: () => {},
    fstat: (fd) => this.describe(this.handle(fd).node),
    stat: (path) => this.describe(this.existing(path).node),
    lstat: (path) => this.calls.stat(path),
    readdir: (path) => [...this.existing(path).node.entries.keys()],
    mkdir: (path) => {
      const { folder, name, node } = this.locate(path);
      if (node) throw new FileError("EEXIST");
      folder.entries.set(name, new Folder());
    },
    unlink: (path) => {
      const { folder, name, node } = this.existing(path);
      if (node instanceof Folder) throw new FileError("EISDIR");
      folder.entries.delete(name);
    },
    rmdir: (path) => {
      const { folder, name, node } = this.existing(path);
      if (!(node instanceof Folder)) throw new FileError("ENOTDIR");
      if (node.entries.size > 0) throw new FileError("ENOTEMPTY");
      folder.entries.delete(name);
    },
  };

  print(bytes) {
    this.printed += new TextDecoder().decode(bytes);
    return bytes.length;
  }

  // install takes the place of the stubs of Go's loader. Those that stay answer "not implemented".
  install() {
    Object.assign(globalThis.fs, { constants: Disk.flags, writeSync: (_, bytes) => this.print(bytes) });
    globalThis.process.cwd = () => this.workingFolder;
    for (const [name, call] of Object.entries(this.calls)) {
      globalThis.fs[name] = (...args) => {
        const callback = args.pop();
        let result;
        try {
          result = call(...args);
        } catch (error) {
          if (!(error instanceof FileError)) throw error;
          this.advice ||= error.advice ?? "";
          return callback(error);
        }
        callback(null, result);
      };
    }
  }
}

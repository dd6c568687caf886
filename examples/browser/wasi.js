// As much of WASI as a program needs if it takes arguments, prints, and opens no file.

const SUCCESS = 0;
const BAD_DESCRIPTOR = 8;
const NOT_IMPLEMENTED = 52;

class Exit {
  constructor(status) {
    this.status = status;
  }
}

// Runs a compiled module, passes what it prints to `print`, and gives its exit status.
export function run(code, args, print) {
  let memory;
  const bytes = (at, length) => new Uint8Array(memory.buffer, at, length);
  const view = () => new DataView(memory.buffer);
  const load = (at) => view().getUint32(at, true);
  const store = (at, number) => view().setUint32(at, number, true);
  const words = args.map((arg) => new TextEncoder().encode(`${arg}\0`));
  const decoder = new TextDecoder();

  const calls = {
    args_sizes_get(countAt, sizeAt) {
      store(countAt, words.length);
      store(sizeAt, words.reduce((size, word) => size + word.length, 0));
    },
    args_get(pointersAt, textAt) {
      words.forEach((word, i) => {
        store(pointersAt + 4 * i, textAt);
        bytes(textAt, word.length).set(word);
        textAt += word.length;
      });
    },
    environ_sizes_get(countAt, sizeAt) {
      store(countAt, 0);
      store(sizeAt, 0);
    },
    environ_get() {},
    fd_prestat_get: () => BAD_DESCRIPTOR,
    fd_read: (fd, piecesAt, count, totalAt) => store(totalAt, 0),
    fd_write(fd, piecesAt, count, totalAt) {
      let total = 0;
      for (let at = piecesAt; at < piecesAt + 8 * count; at += 8) {
        print(decoder.decode(bytes(load(at), load(at + 4)).slice(), { stream: true }));
        total += load(at + 4);
      }
      store(totalAt, total);
    },
    clock_time_get(clock, precision, timeAt) {
      const milliseconds = performance.timeOrigin + performance.now();
      view().setBigUint64(timeAt, BigInt(Math.round(milliseconds * 1e6)), true);
    },
    random_get(at, length) {
      bytes(at, length).set(crypto.getRandomValues(new Uint8Array(length)));
    },
    proc_exit(status) {
      throw new Exit(status);
    },
  };

  const wasi = {};
  for (const { name } of WebAssembly.Module.imports(code)) {
    wasi[name] = (...values) => (calls[name] ? calls[name](...values) ?? SUCCESS : NOT_IMPLEMENTED);
  }
  const instance = new WebAssembly.Instance(code, { wasi_snapshot_preview1: wasi });
  memory = instance.exports.memory;
  try {
    instance.exports._start();
    return 0;
  } catch (thrown) {
    if (thrown instanceof Exit) return thrown.status;
    throw thrown;
  }
}

"""Apache's Python library as an RPC peer. See "Bundled peers" in docs/grading/rpc-peers.md."""

import json
import sys
import threading
from pathlib import Path

import avro

from client import run_job
from server import listen


def send(message: dict[str, object]) -> None:
    """Write one line to the runner."""
    print(json.dumps(message), flush=True)


def main() -> None:
    """Play the role that the arguments name, until stdin closes."""
    identity = {"contract": 1, "name": "python", "version": avro.__version__}
    match sys.argv[1:]:
        case ["client"]:
            send({**identity, "transports": ["http"]})
            for line in sys.stdin.buffer:
                job = json.loads(line)
                send({"id": job["id"], **run_job(job)})
        case ["server", protocol_file]:
            server = listen(Path(protocol_file).read_text(encoding="utf-8"))
            threading.Thread(target=server.serve_forever, daemon=True).start()
            send({**identity, "urls": {"http": f"http://127.0.0.1:{server.server_port}/"}})
            sys.stdin.buffer.read()
        case _:
            sys.exit("Give the word client, or the word server and a protocol file")


if __name__ == "__main__":
    main()

"""Run the sandbox in the foreground, with one example account."""

import argparse
import contextlib

from ..support import library
from ..support.example import example_account
from ..support.kaltura import BIOLOGY, CHEMISTRY, MEDICINE
from .server import Sandbox

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--port", type=int, default=8080)
port = parser.parse_args().port
try:
    sandbox = Sandbox(port)
except OSError as error:
    parser.exit(1, f"Port {port} cannot be used: {error.strerror}. Choose another with PORT=n.\n")
with sandbox, contextlib.suppress(KeyboardInterrupt):
    account = example_account(sandbox)
    print("The sandbox is running, with one video in each of these channels:")
    for path in (BIOLOGY, CHEMISTRY, MEDICINE):
        print(f"  {library.add_video(account, path)} in {path}")
    print("It forgets everything when you stop it with Ctrl-C. In another terminal:\n")
    print("export", *(f"{name}={value}" for name, value in account.environment.items()), flush=True)
    sandbox.thread.join()

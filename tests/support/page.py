"""Running the code on a partner's page, as its reader would."""

import os
import re
import subprocess


class Page:
    def __init__(self, text, secret):
        self._text, self._secret = text, secret
        self.examples = dict(re.findall(r"(?s)### (.*?)\n\n```python\n(.*?)```", text))
        self.names = {}

    def start_with_curl(self):
        script = re.search(r"(?s)```sh\n(api=.*?)```", self._text)[1]
        env = {"PATH": os.environ["PATH"], "KALTURA_TOKEN_SECRET": self._secret}
        return subprocess.run(["sh", "-c", script], env=env, capture_output=True, text=True, check=True).stdout.strip()

    def start_with_python(self):
        """The secret has to be in the environment."""
        blocks = re.findall(r"(?s)```python\n(.*?)```", self._text)
        ((ks,),) = self._execute("\n".join(block for block in blocks if block not in self.examples.values()))
        return ks

    def run(self, title, entry):
        """Return the arguments of each print."""
        self.names["ENTRY_ID"] = entry
        return self._execute(self.examples[title])

    def _execute(self, code):
        printed = []
        self.names["print"] = lambda *values: printed.append(values)
        exec(code, self.names)
        return printed

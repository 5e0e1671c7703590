"""make demo: onboard the example partners into a sandbox, and show one token at work."""

import tempfile
from pathlib import Path

from .sandbox.server import Sandbox
from .support.ansible import ROOT, Ansible
from .support.example import example_account
from .support.kaltura import BIOLOGY, MEDICINE

PARTNERS = "playbooks/examples/partners.yml"


def onboard(ansible):
    print(f"\n$ ansible-playbook mediaops.kaltura.onboard -e @{PARTNERS}", flush=True)
    return ansible.run("mediaops.kaltura.onboard", "-e", f"@{ROOT / PARTNERS}")


def main():
    with Sandbox() as sandbox, tempfile.TemporaryDirectory() as directory:
        kaltura = example_account(sandbox)
        lecture = kaltura.add_entry(BIOLOGY)
        ansible = Ansible(Path(directory), kaltura.environment)
        print("A sandbox stands in for Kaltura, with the members-only channels Biology, Chemistry and Medicine.")

        first = onboard(ansible)
        print(first.text)
        print(f"changed={first.changed}")
        second = onboard(ansible)
        print(f"changed={second.changed}")

        ks = kaltura.session(ansible.credentials("acme-captions"))
        caption = {"entryId": lecture, "captionAsset": {"language": "English"}}
        trials = {
            "caption a lecture in Biology": kaltura.refusal("caption_captionasset.add", ks, **caption),
            "delete that lecture": kaltura.refusal("media.delete", ks, entryId=lecture),
            "look at the channel Medicine": kaltura.refusal("category.get", ks, id=kaltura.categories[MEDICINE]),
        }
        print("\nWith the token of acme-captions:")
        for trial, refusal in trials.items():
            print(f"  {trial:30}{f'refused: {refusal}' if refusal else 'allowed'}")
        if second.changed or [bool(refusal) for refusal in trials.values()] != [False, True, True]:
            raise SystemExit("That is not what should have happened.")


if __name__ == "__main__":
    main()

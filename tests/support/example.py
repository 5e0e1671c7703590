"""The account that the docs and the examples name."""

import itertools

from .kaltura import Kaltura

EXAMPLE_ID = 1234567


def example_account(sandbox):
    sandbox.world.account_ids = itertools.count(EXAMPLE_ID)
    account = Kaltura(sandbox.url, "Example University")
    account.add_channels()
    return account


def for_account(text, kaltura):
    """Put a test's own account into an example, as a reader would."""
    return text.replace(str(EXAMPLE_ID), str(kaltura.id))

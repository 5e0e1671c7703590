"""Trying what strict closes."""

from .kaltura import CHANNELS

NEWS, EXTRA = f"{CHANNELS}>News", "metadata_metadata.get"


def left_open(kaltura, credentials, open_entry):
    """Whether the partner gets an entry of an open category, and whether it has a call that its job does not need."""
    ks = kaltura.session(credentials)
    return kaltura.gets(ks, open_entry), kaltura.refusal(EXTRA, ks, id=0) != "SERVICE_FORBIDDEN"


def add_news(kaltura):
    kaltura.add_category(NEWS)
    return kaltura.add_entry(NEWS)

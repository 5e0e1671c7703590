"""Aims and arguments that several services share."""

from ..recipe import each
from ..values import obj
from ..world import CARRIERS, KINDS

EVERY_KIND = each(*KINDS)
SHARED = (("video", "both"),)  # An entry that is in the visible and in the hidden category.
PAGER = obj("FilterPager", pageSize=500)


def carriers(label):
    return each(*CARRIERS[label])


def by(parameter, label="entry", **more):
    return lambda t: {parameter: t[label], **more}


def where(filter_type, **conditions):
    return {"filter": obj(filter_type, **conditions), "pager": PAGER}


def unfiltered(filter_type, **conditions):
    return lambda t: [{"pager": PAGER}, where(filter_type, **conditions)]


def picture_address(t):
    """An address on the server itself."""
    kaltura = t.world.kaltura
    return f"{kaltura.url}/p/{kaltura.id}/thumbnail/entry_id/{t.at('visible', 'image')['entry']}/width/20/x.jpg"


BY_ENTRY_ID = by("entryId")

"""Actions that should show nothing of the world, run to see that they do not."""

from ..recipe import BOTH_PLACES, ONCE, reading
from ..values import obj

_WITHOUT_ARGUMENTS = """
    accesscontrol.list accesscontrolprofile.list caption_captionparams.list conversionprofile.list
    conversionprofile.getdefault flavorparams.list thumbparams.list partner.listfeaturestatus responseprofile.list
    permission.getcurrentpermissions session.get system.gettime system.getversion system.ping uiconf.list
"""


def _widget(t):
    return {"widget": obj("Widget", sourceWidgetId=f"_{t.world.kaltura.id}", entryId=t["entry"], enforceEntitlement=0)}


RECIPES = [
    *reading(_WITHOUT_ARGUMENTS, ONCE, lambda t: {}),
    *reading("widget.get", ONCE, lambda t: {"id": f"_{t.world.kaltura.id}"}),
    *reading("widget.add", BOTH_PLACES, _widget),
]

"""The same two partners, as a sheet and as a list."""

from .kaltura import BIOLOGY, CHEMISTRY

CSV = (
    "name,description,preset,categories,level,expiry\n"
    f'007,Müller {{{{ 7 * 7 }}}},"captions, download","{BIOLOGY}\n{CHEMISTRY}",,30/06/2031\n'
    f"no,,upload,{BIOLOGY},Contributor,30 June 2031\n"
)
YAML = f"""\
partner_access_defaults: {{expiry: 2031-06-30}}
partner_access_partners:
  - name: 007
    description: Müller {{{{ 7 * 7 }}}}
    preset: [captions, download]
    categories: ["{BIOLOGY}", "{CHEMISTRY}"]
  - {{name: no, preset: upload, categories: "{BIOLOGY}", level: contributor}}
"""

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
SEMICOLONS = CSV.replace(",", ";").replace("captions; d", "captions, d")
SAVED = {
    "plain.csv": CSV.encode(),
    "marked.csv": CSV.replace("\n", "\r\n").encode("utf-8-sig"),
    "tabs.txt": SEMICOLONS.replace(";", "\t").encode("utf-16"),
    "unmarked.txt": CSV.encode("utf-16-le"),
    "windows.csv": f"sep=;\n{SEMICOLONS}".encode("cp1252"),
    "titled.csv": f"Our vendors,,,\n\n{CSV.replace('name,desc', ' Name ,DESC')},,,,,\n\n".encode(),
    "plain.yml": YAML.encode(),
    "windows.yml": YAML.replace("\n", "\r\n").encode("cp1252"),
    "wide.yaml": YAML.encode("utf-16"),
}

---
partner_access_partners: []
partner_access_defaults: {}
partner_access_action: onboard
partner_access_prefix: svc-
partner_access_credentials_dir: credentials
partner_access_deliver_tasks: ""

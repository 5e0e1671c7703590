---
partner_access_partners: []
partner_access_defaults: {}
partner_access_action: onboard
partner_access_prefix: svc-
partner_access_credentials_dir: credentials
partner_access_deliver_tasks: ""
partner_access_withdraw_tasks: ""
partner_access_file: ""
partner_access_plan_file: ""
partner_access_proof: changed
partner_access_fail_on_drift: false
partner_access_unlisted: ignore
partner_access_unmanaged: ignore
partner_access_must_exist: false
partner_access_policy: {}

---
requires_ansible: ">=2.16.0"

action_groups:
  all:
    - _partner_handover
    - _partner_permissions
    - _partner_plan
    - kaltura_app_token
    - kaltura_app_token_info
    - kaltura_audit_info
    - kaltura_ks
    - kaltura_permission_info
    - kaltura_service_user
    - kaltura_service_user_info
    - kaltura_user_role
    - kaltura_user_role_info

# One action serves every module.
plugin_routing:
  modules:
    _partner_handover:
      action_plugin: mediaops.kaltura._partner_plan
    _partner_permissions:
      action_plugin: mediaops.kaltura._partner_plan
    kaltura_app_token:
      action_plugin: mediaops.kaltura._partner_plan
    kaltura_app_token_info:
      action_plugin: mediaops.kaltura._partner_plan
    kaltura_audit_info:
      action_plugin: mediaops.kaltura._partner_plan
    kaltura_ks:
      action_plugin: mediaops.kaltura._partner_plan
    kaltura_permission_info:
      action_plugin: mediaops.kaltura._partner_plan
    kaltura_service_user:
      action_plugin: mediaops.kaltura._partner_plan
    kaltura_service_user_info:
      action_plugin: mediaops.kaltura._partner_plan
    kaltura_user_role:
      action_plugin: mediaops.kaltura._partner_plan
    kaltura_user_role_info:
      action_plugin: mediaops.kaltura._partner_plan

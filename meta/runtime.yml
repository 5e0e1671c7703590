---
requires_ansible: ">=2.16.0"

action_groups:
  all:
    - _partner_export
    - _partner_handover
    - _partner_plan
    - _partner_read_back
    - _summary
    - kaltura_access_info
    - kaltura_app_token
    - kaltura_app_token_info
    - kaltura_audit_info
    - kaltura_category_info
    - kaltura_ks
    - kaltura_permission_info
    - kaltura_service_user
    - kaltura_service_user_info
    - kaltura_user_role
    - kaltura_user_role_info

plugin_routing:
  modules:
    _partner_export: {action_plugin: mediaops.kaltura._run_module}
    _partner_handover: {action_plugin: mediaops.kaltura._run_module}
    _partner_plan: {action_plugin: mediaops.kaltura._run_module}
    _partner_read_back: {action_plugin: mediaops.kaltura._run_module}
    _summary: {action_plugin: mediaops.kaltura._run_module}
    kaltura_access_info: {action_plugin: mediaops.kaltura._run_module}
    kaltura_app_token: {action_plugin: mediaops.kaltura._run_module}
    kaltura_app_token_info: {action_plugin: mediaops.kaltura._run_module}
    kaltura_audit_info: {action_plugin: mediaops.kaltura._run_module}
    kaltura_category_info: {action_plugin: mediaops.kaltura._run_module}
    kaltura_ks: {action_plugin: mediaops.kaltura._run_module}
    kaltura_permission_info: {action_plugin: mediaops.kaltura._run_module}
    kaltura_service_user: {action_plugin: mediaops.kaltura._run_module}
    kaltura_service_user_info: {action_plugin: mediaops.kaltura._run_module}
    kaltura_user_role: {action_plugin: mediaops.kaltura._run_module}
    kaltura_user_role_info: {action_plugin: mediaops.kaltura._run_module}

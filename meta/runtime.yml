---
requires_ansible: ">=2.16.0"

action_groups:
  all:
    - _playbook_step
    - kaltura_access_info
    - kaltura_app_token
    - kaltura_app_token_info
    - kaltura_audit_info
    - kaltura_calls_info
    - kaltura_category_info
    - kaltura_ks
    - kaltura_permission_info
    - kaltura_service_user
    - kaltura_service_user_info
    - kaltura_user_role
    - kaltura_user_role_info

plugin_routing:
  modules:
    _playbook_step: {action_plugin: mediaops.kaltura._playbook_step}
    kaltura_access_info: {action_plugin: mediaops.kaltura._run_module}
    kaltura_app_token: {action_plugin: mediaops.kaltura._run_module}
    kaltura_app_token_info: {action_plugin: mediaops.kaltura._run_module}
    kaltura_audit_info: {action_plugin: mediaops.kaltura._run_module}
    kaltura_calls_info: {action_plugin: mediaops.kaltura._run_module}
    kaltura_category_info: {action_plugin: mediaops.kaltura._run_module}
    kaltura_ks: {action_plugin: mediaops.kaltura._run_module}
    kaltura_permission_info: {action_plugin: mediaops.kaltura._run_module}
    kaltura_service_user: {action_plugin: mediaops.kaltura._run_module}
    kaltura_service_user_info: {action_plugin: mediaops.kaltura._run_module}
    kaltura_user_role: {action_plugin: mediaops.kaltura._run_module}
    kaltura_user_role_info: {action_plugin: mediaops.kaltura._run_module}

---
# The audit and the export connect with this too.
__partner_access_connection: >-
  {{ dict(__partner_access_settings | map('replace', 'partner_access_', '') | zip(query('ansible.builtin.vars', *__partner_access_settings))
          | rejectattr('1', 'in', ['', none])) }}
__partner_access_settings: >-
  {{ query('ansible.builtin.varnames', '^partner_access_(service_url|partner_id|admin_(secret|ks|token_(id|secret|hash_type))'
                                       ~ '|validate_certs|ca_path|timeout|retries|concurrency)$') }}

# As JSON, because older cores turn a structure that holds a date into text.
__partner_access_written: >-
  {{ {'partners': partner_access_partners,
      'file': partner_access_file,
      'account': (partner_access_account or '') if partner_access_account is defined else none,
      'defaults': partner_access_defaults,
      'form': partner_access_form | default(none),
      'flat': {'name': partner_name | default(none), 'token_id': partner_token_id | default(none), 'hold': partner_hold | default(none),
               'state': partner_state | default(none), 'grace': partner_grace | default(none)},
      'action': partner_access_action,
      'prefix': partner_access_prefix,
      'credentials_dir': partner_access_credentials_dir,
      'deliver_tasks': partner_access_deliver_tasks,
      'withdraw_tasks': partner_access_withdraw_tasks,
      'plan_file': partner_access_plan_file,
      'proof': partner_access_proof,
      'fail_on_drift': partner_access_fail_on_drift,
      'unlisted': partner_access_unlisted,
      'unmanaged': partner_access_unmanaged,
      'must_exist': partner_access_must_exist,
      'policy': partner_access_policy,
      'approved_plan': partner_access_approved_plan | default(none),
      'variables': query('ansible.builtin.varnames', '^partner_access_', '^_raw_params$'),
      'preflight': __partner_access_preflight | default(none)} | to_json }}

# Of the hosts that have the same account and list, the first writes for all. Each then hands over on its own.
__partner_access_writer: >-
  {{ ansible_play_batch | zip(__partner_access_work_keys) | selectattr('1', 'eq', __partner_access_plan.work_key)
     | map('first') | first if ansible_play_batch | length > 1 else inventory_hostname }}
__partner_access_work_keys: >-
  {{ ansible_play_batch | map('extract', hostvars, '__partner_access_plan') | map('default', {'work_key': ''})
     | map(attribute='work_key') | list }}
__partner_access_shared_plan: "{{ hostvars[__partner_access_writer]['__partner_access_plan'] }}"
__partner_access_items: "{{ __partner_access_plan[__partner_access_step.name] if __partner_access_step.writer == inventory_hostname else [] }}"
__partner_access_has_own_news: >-
  {{ __partner_access_writer == inventory_hostname
     or __partner_access_report.verdict != hostvars[__partner_access_writer]['__partner_access_report'].verdict }}
# With serial, the hosts of earlier batches have already rotated for this one.
__partner_access_just_rotated: >-
  {{ ansible_play_hosts_all[:ansible_play_hosts_all.index(ansible_play_batch[0])]
     | map('extract', hostvars, '__partner_access_rotated') | map('default', []) | flatten }}

# The registered results of the steps that the present one comes after.
__partner_access_earlier: >-
  {{ __partner_access_step.after | map('regex_replace', '^', '__partner_access_')
     | map('extract', hostvars[inventory_hostname if 'fetch' in __partner_access_step.after else __partner_access_step.writer]) | list }}
# The partners that failed in those steps. A partner's name is the first word of its labels.
__partner_access_failed: "{{ __partner_access_earlier | map(attribute='failed_labels') | flatten | map('split') | map('first') | list }}"

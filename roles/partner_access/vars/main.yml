---
# The audit and the export connect with this too.
__partner_access_connection: >-
  {{ dict(__partner_access_settings | map('replace', 'partner_access_', '') | zip(query('ansible.builtin.vars', *__partner_access_settings))) }}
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
      'flat': {'name': partner_name | default(none), 'hold': partner_hold | default(none),
               'state': partner_state | default(none), 'grace': partner_grace | default(none)},
      'action': partner_access_action,
      'prefix': partner_access_prefix,
      'credentials_dir': partner_access_credentials_dir,
      'deliver_tasks': partner_access_deliver_tasks,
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

# The registered results of the steps that the present one comes after.
__partner_access_earlier: "{{ query('ansible.builtin.vars', *__partner_access_step.after | map('regex_replace', '^', '__partner_access_')) }}"

# The partners that failed in those steps. A partner's name is the first word of its labels.
__partner_access_failed: "{{ __partner_access_earlier | map(attribute='failed_labels') | flatten | map('split') | map('first') | list }}"

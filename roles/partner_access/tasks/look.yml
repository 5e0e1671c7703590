---
- name: Check the list of partners
  mediaops.kaltura._partner_plan:
    written: >-
      {{ {'partners': partner_access_partners,
          'defaults': partner_access_defaults,
          'variables': query('ansible.builtin.varnames', '^partner_access_', '^_raw_params$'),
          'form': partner_access_form | default(none)} | to_json }}
    purpose: "{{ partner_access_action }}"
    prefix: "{{ partner_access_prefix }}"
    # Resolved here, where the working directory is the command's.
    credentials_dir: "{{ partner_access_credentials_dir | expanduser | realpath if partner_access_credentials_dir else '' }}"
    deliver_tasks: "{{ partner_access_deliver_tasks }}"
    search_path: ["{{ '.' | realpath }}", "{{ playbook_dir }}"]
  register: __partner_access_plan

- name: Find their tokens
  mediaops.kaltura.kaltura_app_token_info:
    names: "{{ __partner_access_plan.state | mediaops.kaltura._partner_lookups('name') }}"
    ids: "{{ __partner_access_plan.state | mediaops.kaltura._partner_lookups('id') }}"
  register: __partner_access_found

- name: Note the tokens
  ansible.builtin.set_fact:
    __partner_access_state: "{{ __partner_access_plan.state | mediaops.kaltura._partner_record(__partner_access_found) }}"
  # The state holds no secret, but would flood verbose output.
  no_log: true

- name: Find the users and roles that stay as they are, or go
  when: (__partner_access_user_ids + __partner_access_role_names) | length > 0
  vars:
    __partner_access_user_ids: "{{ __partner_access_state | mediaops.kaltura._partner_lookups('user') }}"
    __partner_access_role_names: "{{ __partner_access_state | mediaops.kaltura._partner_lookups('role') }}"
  ansible.builtin.include_tasks: look_further.yml

---
# Secrets go from here into module options only. A loop's items would be printed.
- name: Fetch the secrets
  mediaops.kaltura.kaltura_app_token_info:
    ids: "{{ __partner_access_state | mediaops.kaltura._partner_lookups('secret') }}"
    return_secret: true
  register: __partner_access_fetched

- name: Note the secrets
  ansible.builtin.set_fact:
    __partner_access_secrets: "{{ __partner_access_fetched.tokens | items2dict('id', 'secret') }}"
  no_log: true

- name: Prove and write
  ignore_errors: true # noqa: ignore-errors
  block:
    # The session is left to expire: ending it would lock the partner out.
    - name: Prove each token with a session of its own
      mediaops.kaltura.kaltura_ks:
        token_secret: "{{ __partner_access_secrets[item.options.token_id] | default('') }}"
        duration: 5m
        return_secret: false
      module_defaults:
        mediaops.kaltura.kaltura_ks: "{{ item.options }}"
      loop: "{{ __partner_access_state | mediaops.kaltura._partner_jobs('prove', 'session') }}"
      loop_control:
        label: "{{ item.name }}"
      register: __partner_access_sessions

    - name: Write or remove credentials and instructions
      mediaops.kaltura._partner_handover:
        secret: "{{ __partner_access_secrets[item.options.partner.token_id] | default(omit) }}"
      module_defaults:
        mediaops.kaltura._partner_handover: "{{ item.options }}"
      loop: >-
        {{ __partner_access_state
           | mediaops.kaltura._partner_record(__partner_access_sessions)
           | mediaops.kaltura._partner_jobs('prove', 'handover') }}
      loop_control:
        label: "{{ item.name }}"
      register: __partner_access_handovers

- name: Note the results
  ansible.builtin.set_fact:
    __partner_access_state: >-
      {{ __partner_access_state
         | mediaops.kaltura._partner_record(__partner_access_sessions, __partner_access_handovers) }}
  no_log: true

- name: Deliver the credentials
  ansible.builtin.include_tasks: deliver.yml
  loop: "{{ __partner_access_state | mediaops.kaltura._partner_jobs('prove', 'delivery') }}"
  loop_control:
    loop_var: __partner_access_job
    label: "{{ __partner_access_job.name }}"

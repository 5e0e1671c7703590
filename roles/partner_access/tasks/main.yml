---
# A partner that fails drops out of the later steps while the others go on. The summary then says why, once.
- name: Manage the partners' access
  module_defaults:
    group/mediaops.kaltura.all: "{{ __partner_access_connection }}"
  block:
    - name: Plan
      mediaops.kaltura._partner_plan:
        written: "{{ __partner_access_written }}"
        directories: ["{{ '.' | realpath }}", "{{ playbook_dir }}"]
      register: __partner_access_plan

    - name: Take access away
      ansible.builtin.include_tasks: take_away.yml
      when: __partner_access_plan.takes_away

    - name: Roles
      mediaops.kaltura.kaltura_user_role:
        aggregate: "{{ __partner_access_plan.roles }}"
        skip_labels: "{{ __partner_access_failed_in_taking }}"
      register: __partner_access_roles
      failed_when: false

    - name: Service users and their categories
      mediaops.kaltura.kaltura_service_user:
        aggregate: "{{ __partner_access_plan.users }}"
        skip_labels: "{{ __partner_access_roles.failed_labels }}"
      register: __partner_access_users
      failed_when: false

    - name: Application tokens
      mediaops.kaltura.kaltura_app_token:
        aggregate: "{{ __partner_access_plan.tokens }}"
        skip_labels: "{{ __partner_access_users.failed_labels }}"
        # A result with a secret is hidden, and so is its diff.
        return_secret: false
      register: __partner_access_tokens
      failed_when: false

    - name: Fetch the secrets
      mediaops.kaltura._partner_read_back:
        record: "{{ __partner_access_plan.record }}"
        steps: "{{ __partner_access_taken + [__partner_access_roles, __partner_access_users, __partner_access_tokens] }}"
      register: __partner_access_fetched

    # The sessions are left to expire: ending one would lock its partner out.
    - name: Prove each token with a session of its own
      mediaops.kaltura.kaltura_ks:
        aggregate: "{{ __partner_access_fetched.sessions }}"
        duration: 5m
        return_secret: false
      register: __partner_access_sessions
      failed_when: false

    - name: Hand over
      mediaops.kaltura._partner_handover:
        record: "{{ __partner_access_fetched.record }}"
        proofs: "{{ __partner_access_sessions }}"
        secrets: "{{ __partner_access_fetched.secrets }}"
      register: __partner_access_report

    - name: Deliver through your tasks
      ansible.builtin.include_tasks: deliver.yml
      loop: "{{ __partner_access_report.deliveries }}"
      loop_control:
        loop_var: __partner_access_delivery
        label: "{{ __partner_access_delivery.name }}"

- name: Keep the results for later tasks
  ansible.builtin.set_fact:
    partner_access_results: "{{ __partner_access_report.partners }}"

- name: Publish the job's artifacts
  ansible.builtin.set_stats:
    data:
      kaltura_partners: "{{ __partner_access_report.artifacts }}"
      kaltura_plan: "{{ __partner_access_report.plan }}"

- name: Summary
  ansible.builtin.debug:
    msg: "{{ __partner_access_report.summary }}"

- name: Fail if anything went wrong
  ansible.builtin.fail:
    msg: "{{ __partner_access_report.verdict }}"
  when: __partner_access_report.verdict | length > 0

---
__awx_policy: >-
  {{ {'pin_keys': true, 'need_destination': true}
     | combine((awx_extra_vars | default({})).partner_access_policy | default({}), partner_access_policy | default({})) }}

# A job's files vanish with its container, so none are written.
awx_job_variables:
  partner_access_credentials_dir: ""
  partner_access_must_exist: true

# A form that is sent with neither a name nor an id then fails, and does not act on a whole list.
__awx_for_one_partner:
  partner_name: ""

awx_job_templates:
  - name: onboard
    description: Give a partner access, or change, suspend or resume it.
    questions: "{{ __awx_onboard_questions }}"
  - name: rotate
    description: Give a partner a new token, and retire the old one.
    questions: [name_or_id, token_id, grace, key, extend_grace]
    variables: "{{ __awx_for_one_partner }}"
  - name: offboard
    description: End a partner's access, with its live sessions.
    questions: [name_or_id, token_id, entries_to]
    variables: "{{ __awx_for_one_partner }}"
  - name: audit
    description: Examine every token of the account.
    questions: [fail_at, expiring_within]
  - name: explain
    description: Say why a partner can or cannot reach an entry, or who can reach a category. It changes nothing.
    questions: [about_name, about_entry, about_category]
  - name: hold
    description: Stop a partner at once, until onboard lifts the hold.
    playbook: onboard
    questions: [name_or_id, token_id]
    variables: {partner_hold: true}
  - name: review
    description: List what every token of the account can do.
    playbook: audit
    variables: {audit_print_access: true}

# A template that only checks says so itself. AWX would drop a node's or a schedule's job type if the prompt were turned off.
__awx_drift_templates:
  - name: drift
    description: Fail if the account differs from the list of partners.
    playbook: onboard
    job_type: check
    variables:
      partner_access_fail_on_drift: true
      partner_access_unlisted: report
      partner_access_unmanaged: report
      partner_access_must_exist: false

__awx_nightly_apply_templates:
  - name: apply list
    description: Bring the account to the list of partners, so that its rules follow the categories.
    playbook: onboard
    variables:
      partner_access_unlisted: report
      partner_access_unmanaged: report
      partner_access_must_exist: false

__awx_approval_templates:
  - name: plan
    description: The plan that an approver reads.
    playbook: onboard
    job_type: check
  - name: apply
    description: Apply exactly the plan that was approved.
    playbook: onboard
    job_type: run
    variables:
      # The plan's artifact. Without one, no partner matches.
      partner_access_approved_plan: !unsafe "{{ kaltura_plan | default({}) }}"

__awx_schedules:
  - name: weekly audit
    template: audit
    rrule: DTSTART:20260105T060000Z RRULE:FREQ=WEEKLY;INTERVAL=1;BYDAY=MO
    extra_data: {audit_fail_at: high}
  - name: monthly review
    template: review
    rrule: DTSTART:20260101T060000Z RRULE:FREQ=MONTHLY;INTERVAL=1;BYMONTHDAY=1
  - name: nightly drift
    template: drift
    rrule: DTSTART:20260101T030000Z RRULE:FREQ=DAILY;INTERVAL=1
  - name: nightly apply
    template: apply list
    rrule: DTSTART:20260101T030000Z RRULE:FREQ=DAILY;INTERVAL=1

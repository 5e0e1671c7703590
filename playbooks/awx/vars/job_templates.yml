---
# A job's files vanish with its container, so none are written.
awx_job_variables:
  partner_access_credentials_dir: ""

awx_audit_schedule:
  rrule: DTSTART:20260105T060000Z RRULE:FREQ=WEEKLY;INTERVAL=1;BYDAY=MO
  extra_data:
    audit_fail_at: high

# The partners' questions have no defaults: an empty answer leaves an existing partner's setting as it is.
awx_job_templates:
  - name: onboard
    description: Give a partner access, or change, suspend or resume it.
    survey:
      - &name
        variable: partner_name
        question_name: Partner
        question_description: A short name, such as acme-captions.
        type: text
        required: true
        min: 1
        max: 96
      - variable: partner_preset
        question_name: Job
        question_description: A new partner needs a job, or API calls.
        type: multiplechoice
        choices: [read_only, upload, captions, metadata, analytics, content_manager]
        required: false
      - variable: partner_actions
        question_name: API calls
        question_description: One on each line, such as media.list. Together with the job, they replace the earlier grants.
        type: textarea
        required: false
        max: 20000
      - variable: partner_categories
        question_name: Categories
        question_description: One path on each line, such as MediaSpace>site>channels>Biology.
        type: textarea
        required: false
        max: 20000
      - variable: partner_level
        question_name: Level in those categories
        question_description: Member, unless you choose. Publishing takes contributor.
        type: multiplechoice
        choices: [manager, moderator, contributor, member]
        required: false
      - variable: partner_expiry
        question_name: Expiry
        question_description: A date such as 2030-06-30, or a duration such as 1y. A new partner needs one.
        type: text
        required: false
        max: 40
      - variable: partner_allowed_ips
        question_name: Allowed addresses
        question_description: Single IPv4 addresses, one on each line.
        type: textarea
        required: false
        max: 4000
      - variable: partner_description
        question_name: Description
        type: text
        required: false
        max: 1000
      - variable: partner_state
        question_name: State
        question_description: Suspend the partner, or resume it with present.
        type: multiplechoice
        choices: [present, suspended]
        required: false
      - &key
        variable: partner_public_key
        question_name: The partner's public key
        question_description: RSA, in PEM. The job prints the secret encrypted to it.
        type: textarea
        required: false
        max: 4000

  - name: rotate
    description: Give a partner a new token, and retire the old one.
    survey:
      - *name
      - variable: partner_grace
        question_name: Grace
        question_description: How long the old token keeps working, 7d unless given. After a leak, write 0.
        type: text
        required: false
        max: 20
      - *key

  - name: offboard
    description: End a partner's access, with its live sessions.
    survey:
      - *name

  - name: audit
    description: Examine every token of the account.
    survey:
      - variable: audit_fail_at
        question_name: Fail at severity
        type: multiplechoice
        choices: [critical, high, medium, low, none]
        default: none
        required: false
      - variable: audit_expiring_within
        question_name: Report tokens that expire within
        type: text
        default: 30d
        required: false
        max: 20

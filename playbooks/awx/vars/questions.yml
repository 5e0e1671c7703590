---
__awx_all_presets: [read_only, upload, captions, metadata, analytics, content_manager, download, playback, recordings, scheduling, capture,
                    live, enrichment, export, channels, search, reports, quiz_results, timetable]
__awx_bounds_calls: "{{ 'presets' in __awx_policy or 'actions' in __awx_policy }}"
__awx_presets: "{{ __awx_policy.presets | default([] if __awx_bounds_calls else __awx_all_presets) }}"

# The partners' questions have no defaults: an empty answer leaves an existing partner's setting as it is.
__awx_questions:
  name:
    variable: partner_name
    question_name: Partner
    question_description: A short name, such as acme-captions.
    type: text
    required: true
    min: 1
    max: 96
  name_or_id:
    variable: partner_name
    question_name: Partner
    question_description: Its name. Give this or the id of its token.
    type: text
    required: false
    max: 96
  token_id:
    variable: partner_token_id
    question_name: Token
    question_description: The token's id, such as 0_abcd1234, and never its secret. After a leak, this alone is enough.
    type: text
    required: false
    max: 40
  preset:
    variable: partner_preset
    question_name: Job
    question_description: A new partner needs a job, or API calls. A captioning vendor needs captions with download.
    type: multiplechoice
    choices: "{{ __awx_presets + (['captions, download'] if ['captions', 'download'] is subset(__awx_presets) else []) }}"
    required: false
  any_actions:
    variable: partner_actions
    question_name: API calls
    question_description: One on each line, such as media.list. Together with the job, they replace the earlier grants.
    type: textarea
    required: false
    max: 20000
  listed_actions:
    variable: partner_actions
    question_name: API calls
    question_description: Together with the job, they replace the earlier grants.
    type: multiselect
    choices: "{{ __awx_policy.actions | default([]) }}"
    required: false
  categories:
    variable: partner_categories
    question_name: Categories
    question_description: >-
      One path on each line, {{ 'at or below ' ~ __awx_policy.categories | join(' or ') if 'categories' in __awx_policy
                                else 'such as MediaSpace>site>channels>Biology' }}.
      For a rule, add a bar and, for example, "matching reference_id: BIO*".
    type: textarea
    required: false
    max: 20000
  strict:
    variable: partner_strict
    question_name: Strict
    question_description: With true, it gets only the calls that its job needs, and no category but its own. Give the job and the categories too.
    type: multiplechoice
    choices: ["true", "false"]
    required: false
  level:
    variable: partner_level
    question_name: Level in those categories
    question_description: Member, unless you choose. Publishing takes contributor.
    type: multiplechoice
    choices: "{{ __awx_policy.levels | default(['manager', 'moderator', 'contributor', 'member']) }}"
    required: false
  entitlements:
    variable: partner_entitlements
    question_name: Entitlements
    question_description: Enforced, unless you choose. Isolated also shuts out the site's open categories.
    type: multiplechoice
    choices: "{{ __awx_policy.entitlements | default(['enforced', 'isolated']) }}"
    required: false
  expiry:
    variable: partner_expiry
    question_name: Expiry
    question_description: >-
      A date such as 2030-06-30, or a duration such as 6 months{{ ', at most ' ~ __awx_policy.max_expiry if 'max_expiry' in __awx_policy else '' }}.
      A new partner needs one.
    type: text
    required: false
    max: 40
  allowed_ips:
    variable: partner_allowed_ips
    question_name: Allowed addresses
    question_description: Single IPv4 addresses, one on each line.
    type: textarea
    required: false
    max: 4000
  description:
    variable: partner_description
    question_name: Description
    type: text
    required: false
    max: 1000
  owner:
    variable: partner_owner
    question_name: Owner
    question_description: Who answers for this access in your organisation.
    type: text
    required: false
    max: 100
  contact:
    variable: partner_contact
    question_name: Contact
    question_description: Whom to reach at the partner.
    type: text
    required: false
    max: 100
  state:
    variable: partner_state
    question_name: State
    question_description: Suspend the partner, or resume it with present.
    type: multiplechoice
    choices: [present, suspended]
    required: false
  hold:
    variable: partner_hold
    question_name: Hold
    question_description: With true, the partner stays suspended whatever a list says. Resume it with false.
    type: multiplechoice
    choices: ["true", "false"]
    required: false
  key:
    variable: partner_public_key
    question_name: The partner's public key
    question_description: RSA, in PEM. The job prints the secret encrypted to it.
    type: textarea
    required: false
    max: 4000
  grace:
    variable: partner_grace
    question_name: Grace
    question_description: How long the old token keeps working, 7d unless given. After a leak, write 0.
    type: text
    required: false
    max: 20
  extend_grace:
    variable: partner_extend_grace
    question_name: More time for the old token
    question_description: For a partner who is late, such as 7d from now. This makes no new token, so leave Grace empty.
    type: text
    required: false
    max: 20
  entries_to:
    variable: partner_entries_to
    question_name: Hand its entries to
    question_description: The user who gets what the partner has uploaded. Without one, lists by owner no longer find those entries.
    type: text
    required: false
    max: 100
  about_name:
    variable: partner_name
    question_name: Partner
    question_description: Its name, or the id of a hand-made token. Leave it empty to ask about every token.
    type: text
    required: false
    max: 96
  about_entry:
    variable: explain_entry
    question_name: Entry
    question_description: Its id, such as 1_abcd1234, or an address that holds it. Give this or a category.
    type: text
    required: false
    max: 2000
  about_category:
    variable: explain_category
    question_name: Category
    question_description: Its path, such as MediaSpace>site>channels>Biology, or its id.
    type: text
    required: false
    max: 2000
  fail_at:
    variable: audit_fail_at
    question_name: Fail at severity
    type: multiplechoice
    choices: [critical, high, medium, low, none]
    default: none
    required: false
  expiring_within:
    variable: audit_expiring_within
    question_name: Report tokens that expire within
    type: text
    default: 30d
    required: false
    max: 20

# A question that the policy leaves no choice for is not asked.
__awx_onboard_questions: >-
  {{ ['name'] + (['preset'] if __awx_presets else [])
     + (['listed_actions'] if __awx_policy.actions | default([]) else [] if __awx_bounds_calls else ['any_actions'])
     + ['categories', 'strict', 'level', 'entitlements', 'expiry', 'allowed_ips', 'description', 'owner', 'contact',
        'state', 'hold', 'key'] }}

---
argument_specs:
  main:
    short_description: Give partners restricted access to a Kaltura account, and prove it
    description:
      - Keeps a role, a service user and an application token for each listed partner, and says where the token reaches further than its entry.
      - Proves each token with a session of its own, hands over the credentials, and sets C(partner_access_results).
    version_added: 1.0.0
    author: mediaops.kaltura contributors
    options:
      partner_access_partners:
        description: A list of partners, each with these keys.
        # Raw, because the role's own check forgives letter case, and names the partner and the nearest key.
        type: raw
        default: []
        options:
          name:
            description: The partner's name, of letters, digits and C(. _ - @). It names the token, the role, the user and the files.
            type: str
            required: true
          state:
            description: V(present) (the default), V(suspended) or V(absent).
            type: str
          description:
            description: The token's description.
            type: str
          preset:
            description:
              - A job, or a list of jobs. Each brings the privileges and the session type that it needs.
              - The jobs are V(read_only), V(upload), V(captions), V(metadata), V(analytics), V(content_manager), V(download), V(playback),
                V(recordings), V(scheduling), V(live), V(enrichment), V(export) and V(channels).
            type: raw
          access:
            description: The KMC's groups, each as V(full), V(view) or V(none).
            type: dict
          permissions:
            description: Kaltura's permission names.
            type: list
            elements: str
          actions:
            description: Exact API actions.
            type: list
            elements: str
          without_actions:
            description: API actions to take out of the grant, whichever way they were given.
            type: list
            elements: str
          role:
            description: An existing role, in place of the four ways to grant. It is never changed or removed.
            type: str
          user_id:
            description: An existing user, in place of the partner's own. The memberships that it is given are taken back at the end.
            type: str
          categories:
            description: The memberships, as M(mediaops.kaltura.kaltura_service_user) takes them.
            type: raw
          level:
            description: The level of the categories that name none, V(member) unless given.
            type: str
          entitlements:
            description: V(enforced) (the default, which needs categories or a privacy context), V(isolated), V(account_default) or V(ignored).
            type: str
          privacy_context:
            description: The privacy context, if the categories do not settle it.
            type: str
          token_id:
            description: A hand-made token to adopt. It can also be written C(id).
            type: str
          list_all:
            description: Whether sessions list entries that their user does not own, V(true) unless given.
            type: bool
          privileges:
            description: More privileges. Those that the preset needs are added.
            type: list
            elements: str
          allowed_ips:
            description: The addresses that sessions may come from.
            type: list
            elements: str
          expiry:
            description: A moment, a duration counted from the token's creation, or V(never). A new partner needs it.
            type: str
          session_type:
            description: V(user) or V(admin). Unless given, what the preset needs.
            type: str
          session_duration:
            description: How long a session lasts, V(24h) unless given.
            type: str
          hash_type:
            description: V(SHA256) (the default), V(SHA1), V(SHA512) or V(MD5).
            type: str
          rotate_after:
            description: The age or moment at which the token gets a successor.
            type: str
          grace:
            description: How long a rotated token keeps working, V(7d) unless given.
            type: str
          public_key:
            description: The partner's RSA public key, in PEM. The secret is encrypted to it.
            type: str
          accept:
            description: The codes of the caveats that you have read. They stay in the results, and leave the summary.
            type: list
            elements: str
          hold:
            description: V(true) suspends the partner until a run says V(false), whatever a list says in between.
            type: bool
          leave_open:
            description: Which of V(role), V(user_id) and V(session_type) an adopted token keeps leaving to its holder.
            type: list
            elements: str
          allow_unrestricted:
            description: Allow a role that can defeat the restriction.
            type: bool
          force:
            description: When offboarding, revoke any other token that uses the partner's own role or user. Otherwise, allow dropping a limiting privilege.
            type: bool
      partner_access_file:
        description: A YAML or CSV file of more partners, of at most 5 MB, which is read as text.
        type: str
        default: ""
      partner_access_account:
        description: The id of the account that the list is for. A run against any other account fails before its first write.
        type: raw
        version_added: 1.2.0
      partner_access_defaults:
        description: Values for every partner, except C(name), C(token_id) and C(hold). An entry's own value wins.
        type: raw
        default: {}
      partner_access_form:
        description:
          - Flat C(partner_*) variables that describe one partner, as the playbooks take them from a survey.
          - An empty answer leaves an existing partner's setting as it is.
        type: raw
      partner_access_action:
        description:
          - V(onboard) brings each partner to its entry. V(rotate) and V(offboard) need only the names.
        type: str
        choices: [onboard, rotate, offboard]
        default: onboard
      partner_access_prefix:
        description: What the names of a partner's own role and user start with.
        type: str
        default: svc-
      partner_access_credentials_dir:
        description: Where the credentials and instructions go, relative to where the command runs. Empty means nowhere.
        type: str
        default: credentials
      partner_access_deliver_tasks:
        description:
          - A tasks file, run under C(no_log) for each working token on every run.
          - It gets C(partner_access_delivery), with C(name), C(credentials) and C(instructions).
        type: str
        default: ""
      partner_access_proof:
        description: V(changed) tries calls with a token when its access changed or its secret leaves. V(full) tries them on every run.
        type: str
        default: changed
      partner_access_fail_on_drift:
        description: With C(--check), fail if anything would change.
        type: bool
        default: false
      partner_access_unlisted:
        description: What to do about managed partners that the list lacks. One of V(ignore), V(report), V(fail) and V(suspend).
        type: str
        default: ignore
      partner_access_must_exist:
        description: Fail when a partner that is to be ended does not exist, or when a new one that is to be suspended has nearly another's name.
        type: bool
        default: false
      partner_access_policy:
        description:
          - The most that a run may grant. Narrowing and ending always pass.
          - The keys are C(presets), C(actions), C(categories), C(levels), C(entitlements), C(caveats), C(max_expiry), C(pin_keys) and
            C(need_destination).
        type: raw
        default: {}
      partner_access_approved_plan:
        description: The artifact C(kaltura_plan) of a run with C(--check). A partner whose plan has changed since then fails untouched.
        type: raw
      partner_access_service_url:
        description: The Kaltura server. Falls back to E(KALTURA_SERVICE_URL).
        type: str
      partner_access_partner_id:
        description: The number of the Kaltura account. Falls back to E(KALTURA_PARTNER_ID).
        type: str
      partner_access_admin_secret:
        description: The account's Administrator Secret. Falls back to E(KALTURA_ADMIN_SECRET).
        type: str
        no_log: true
      partner_access_admin_ks:
        description: An ADMIN session, in place of the secret. Falls back to E(KALTURA_ADMIN_KS).
        type: str
        no_log: true
      partner_access_admin_token_id:
        description: An ADMIN token, in place of the secret. Falls back to E(KALTURA_ADMIN_TOKEN_ID).
        type: str
      partner_access_admin_token_secret:
        description: That token's secret. Falls back to E(KALTURA_ADMIN_TOKEN_SECRET).
        type: str
        no_log: true
      partner_access_admin_token_hash_type:
        description: That token's hash type. Falls back to E(KALTURA_ADMIN_TOKEN_HASH_TYPE).
        type: str
      partner_access_validate_certs:
        description: Whether to verify the server's certificate. Falls back to E(KALTURA_VALIDATE_CERTS).
        type: bool
      partner_access_ca_path:
        description: The CA certificates to trust. Falls back to E(KALTURA_CA_PATH).
        type: path
      partner_access_timeout:
        description: Seconds to wait for each answer. Falls back to E(KALTURA_TIMEOUT).
        type: int
      partner_access_retries:
        description: How often to try again after a passing fault. Falls back to E(KALTURA_RETRIES).
        type: int
      partner_access_concurrency:
        description: How many requests may be in flight at once. Falls back to E(KALTURA_CONCURRENCY).
        type: int

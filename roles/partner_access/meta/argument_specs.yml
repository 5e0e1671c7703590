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
        description: The list of partners. Each has the keys of an entry.
        # Raw, because the role's own check forgives letter case, and names the partner and the nearest key.
        type: raw
        default: []
        version_added: 1.0.0
        options:
          # Generated from the table of keys in entry.py, by make generate.
          name:
            description:
              - The partner's name, of letters, digits and C(. _ - @). It names the token, the role, the user and the files.
              - 'Without it: Every entry needs it.'
            type: str
            required: true
            version_added: 1.0.0
          state:
            description:
              - Whether the partner has access, is stopped for now, or is ended.
              - The values are V(present), V(suspended), V(absent).
              - 'Without it: V(present), so a suspended partner is resumed and an ended one is made again.'
            type: str
            version_added: 1.0.0
          description:
            description:
              - The token's description.
              - 'Without it: The description stays as it is.'
            type: str
            version_added: 1.0.0
          owner:
            description:
              - Who answers for this access in your organisation. It is kept in Kaltura with the token.
              - 'Without it: The owner stays as it is. Empty text removes it.'
            type: str
            version_added: 1.2.0
          contact:
            description:
              - Whom to reach at the partner. It is kept in Kaltura with the token.
              - 'Without it: The contact stays as it is. Empty text removes it.'
            type: str
            version_added: 1.2.0
          preset:
            description:
              - A job, or a list of jobs. Each brings the privileges and the session type that it needs.
              - The values are V(read_only), V(upload), V(captions), V(metadata), V(analytics), V(content_manager), V(download), V(playback),
                V(recordings), V(scheduling), V(capture), V(live), V(enrichment), V(export), V(channels), V(search), V(reports), V(quiz_results),
                V(timetable).
              - 'Without it: What it granted is taken away.'
            type: raw
            version_added: 1.0.0
          strict:
            description:
              - Close all that can be closed while the job still works. A preset then grants only the calls that its job needs, and
                a partner with categories is isolated.
              - 'Without it: A preset''s extras are granted again, and isolation ends, which widens access.'
            type: bool
            version_added: 1.2.0
          access:
            description:
              - The KMC's permission groups, each as V(full), V(view) or V(none).
              - 'Without it: What it granted is taken away.'
            type: dict
            version_added: 1.0.0
          permissions:
            description:
              - Kaltura's permission names.
              - 'Without it: What it granted is taken away.'
            type: list
            elements: str
            version_added: 1.0.0
          actions:
            description:
              - Exact API actions, such as V(media.list).
              - 'Without it: What it granted is taken away.'
            type: list
            elements: str
            version_added: 1.0.0
          without_actions:
            description:
              - API actions to take out of the grant, whichever way they were given.
              - 'Without it: Those actions are granted again, which widens access.'
            type: list
            elements: str
            version_added: 1.1.0
          role:
            description:
              - An existing role, in place of the four ways to grant. It is never changed or removed.
              - 'Without it: The partner gets a role of its own, and needs a way to grant.'
            type: str
            version_added: 1.0.0
          user_id:
            description:
              - An existing user, in place of the partner's own. The memberships that it is given are taken back at the end.
              - 'Without it: The partner gets a user of its own, and a lent one goes back to how it was found.'
            type: str
            version_added: 1.0.0
          exclusive_user:
            description:
              - With C(user_id), that user is the partner's alone. Its memberships follow the entry, and a hold blocks it.
              - 'Without it: The user counts as lent, so its other memberships stay and it is never blocked.'
            type: bool
            version_added: 1.2.0
          categories:
            description:
              - The categories that it is a member of, as M(mediaops.kaltura.kaltura_service_user) takes them.
              - 'Without it: Its memberships end. With entitlements enforced, the entry then needs C(privacy_context).'
            type: raw
            version_added: 1.0.0
          level:
            description:
              - Its level in the categories that name none.
              - The values are V(manager), V(moderator), V(contributor), V(member).
              - 'Without it: V(member).'
            type: str
            version_added: 1.0.0
          entitlements:
            description:
              - Whether its categories confine it. V(isolated) also shuts out the open categories of its site.
              - The values are V(enforced), V(account_default), V(ignored), V(isolated).
              - 'Without it: V(enforced), or under C(strict) V(isolated). Ending isolation opens the site''s open categories to it.'
            type: str
            version_added: 1.0.0
          privacy_context:
            description:
              - The privacy context, if the categories do not settle it.
              - 'Without it: The context that its categories have in common.'
            type: str
            version_added: 1.0.0
          token_id:
            description:
              - A hand-made token to adopt. It can also be written C(id). As C(partner_token_id), it also picks a partner.
              - 'Without it: An adopted token stays the partner''s. A partner without a token gets a new one.'
            type: str
            version_added: 1.0.0
          list_all:
            description:
              - Whether its lists show entries that its user does not own.
              - 'Without it: V(true). After V(false), the run fails until you write V(true). An adopted token keeps its setting.'
            type: bool
            version_added: 1.0.0
          privileges:
            description:
              - More session privileges. Those that the preset needs are added.
              - 'Without it: They are taken away. If one was a limit, the run fails until you write V([]).'
            type: list
            elements: str
            version_added: 1.0.0
          allowed_ips:
            description:
              - The IPv4 addresses that its calls may come from.
              - 'Without it: Any address. If it had a list, the run fails until you write V([]).'
            type: list
            elements: str
            version_added: 1.0.0
          expiry:
            description:
              - When the token ends, as a date, a duration counted from its creation, or V(never).
              - 'Without it: A new partner needs it. An existing token keeps its expiry.'
            type: str
            version_added: 1.0.0
          session_type:
            description:
              - The kind of its sessions.
              - The values are V(user), V(admin).
              - 'Without it: What the preset needs, and else V(user).'
            type: str
            version_added: 1.0.0
          session_duration:
            description:
              - How long a session lasts.
              - 'Without it: V(24h). A token with shorter sessions keeps them.'
            type: str
            version_added: 1.0.0
          hash_type:
            description:
              - The hash with which the partner proves its secret.
              - The values are V(SHA256), V(SHA1), V(SHA512), V(MD5).
              - 'Without it: V(SHA256). An adopted token keeps its own.'
            type: str
            version_added: 1.0.0
          rotate_after:
            description:
              - The age or the moment at which the token gets a successor.
              - 'Without it: Only the playbook C(rotate) rotates it.'
            type: str
            version_added: 1.0.0
          grace:
            description:
              - How long a rotated token keeps working.
              - 'Without it: V(7d).'
            type: str
            version_added: 1.0.0
          public_key:
            description:
              - The partner's RSA public key, in PEM. The run prints the secret encrypted to it.
              - 'Without it: No encrypted secret is printed. A pinned key stays pinned.'
            type: str
            version_added: 1.0.0
          accept:
            description:
              - The codes of the caveats that you have read. They stay in the results, and leave the summary.
              - The values are V(download_sessions), V(open_content), V(whole_account), V(stream_keys), V(extra_memberships), V(shared_user),
                V(anonymous_access), V(any_user).
              - 'Without it: The summary tells every caveat.'
            type: list
            elements: str
            version_added: 1.1.0
          expect:
            description:
              - What must stay true, as C(can) and C(cannot), each with verbs and their categories or entries.
              - 'Without it: Only the expectations of the defaults are checked.'
            type: raw
            version_added: 1.2.0
          hold:
            description:
              - V(true) suspends the partner until a run says V(false), whatever a list says in between.
              - 'Without it: A hold stays as it is.'
            type: bool
            version_added: 1.1.0
          leave_open:
            description:
              - The parts that an adopted token keeps leaving to its holder. A new partner can have V(user_id) here, for a portal that
                names the viewer of each session.
              - The values are V(role), V(user_id), V(session_type).
              - 'Without it: The entry settles the role, the user and the session type.'
            type: list
            elements: str
            version_added: 1.1.0
          allow_unrestricted:
            description:
              - Allow a role that can defeat the restriction.
              - 'Without it: Such a role fails the partner.'
            type: bool
            version_added: 1.0.0
          force:
            description:
              - When offboarding, revoke any other token that uses the partner's own role or user. Otherwise, allow dropping a limiting
                privilege.
              - 'Without it: Either of those fails the partner.'
            type: bool
            version_added: 1.0.0
          entries_to:
            description:
              - When offboarding, the user who gets the entries that the partner's user owns.
              - 'Without it: They keep their owner, who is deleted, and lists by owner no longer find them.'
            type: str
            version_added: 1.2.0
          # End of the generated part.
      partner_access_file:
        description: A YAML or CSV file of more partners, of at most 5 MB, which is read as text.
        type: str
        default: ""
        version_added: 1.1.0
      partner_access_account:
        description: The id of the account that the list is for. A run against any other account fails before its first write.
        type: raw
        version_added: 1.2.0
      partner_access_defaults:
        description: Values for all partners, of every key but C(name), C(token_id), C(hold) and C(exclusive_user). An entry's own value wins.
        type: raw
        default: {}
        version_added: 1.0.0
      partner_access_form:
        description:
          - Flat C(partner_*) variables that describe one partner, as the playbooks take them from a survey.
          - An empty answer leaves an existing partner's setting as it is.
        type: raw
        version_added: 1.0.0
      partner_access_action:
        description:
          - V(onboard) brings each partner to its entry. V(rotate) and V(offboard) need only the names.
        type: str
        choices: [onboard, rotate, offboard]
        default: onboard
        version_added: 1.0.0
      partner_access_prefix:
        description: What the names of a partner's own role and user start with.
        type: str
        default: svc-
        version_added: 1.0.0
      partner_access_credentials_dir:
        description: Where the credentials and instructions go, relative to where the command runs. Empty means nowhere.
        type: str
        default: credentials
        version_added: 1.0.0
      partner_access_deliver_tasks:
        description:
          - A tasks file, run under C(no_log) for each working token on every run.
          - It gets C(partner_access_delivery), with C(name), C(credentials) and C(instructions).
        type: str
        default: ""
        version_added: 1.0.0
      partner_access_withdraw_tasks:
        description:
          - A tasks file that takes a secret out of your store. It is run under C(no_log) for each partner that is offboarded or absent, on every run.
          - It gets C(partner_access_delivery), with C(name) alone.
        type: str
        default: ""
        version_added: 1.3.0
      partner_access_plan_file:
        description:
          - Where to write what the run did, or under C(--check) would do. It holds no secret.
          - A path that ends in C(.md) gets Markdown for a pull request, and one that ends in C(.json) gets JSON.
        type: str
        default: ""
        version_added: 1.2.0
      partner_access_proof:
        description: V(changed) tries calls with a token when its access changed or its secret leaves. V(full) tries them on every run.
        type: str
        default: changed
        version_added: 1.1.0
      partner_access_fail_on_drift:
        description: With C(--check), fail if anything would change.
        type: bool
        default: false
        version_added: 1.1.0
      partner_access_unlisted:
        description: What to do about managed partners that the list lacks. One of V(ignore), V(report), V(fail) and V(suspend).
        type: str
        default: ignore
        version_added: 1.1.0
      partner_access_unmanaged:
        description: What to do about live tokens that the collection did not make or adopt. One of V(ignore), V(report) and V(fail).
        type: str
        default: ignore
        version_added: 1.2.0
      partner_access_must_exist:
        description: Fail when a partner that is to be ended does not exist.
        type: bool
        default: false
        version_added: 1.1.0
      partner_access_policy:
        description:
          - The most that a run may grant. Narrowing and ending always pass.
          - The keys are C(presets), C(actions), C(categories), C(levels), C(entitlements), C(caveats), C(max_expiry), C(strict),
            C(need_owner), C(pin_keys) and C(need_destination).
        type: raw
        default: {}
        version_added: 1.1.0
      partner_access_approved_plan:
        description: The artifact C(kaltura_plan) of a run with C(--check). A partner whose plan has changed since then fails untouched.
        type: raw
        version_added: 1.1.0
      partner_access_service_url:
        description: The Kaltura server. Falls back to E(KALTURA_SERVICE_URL).
        type: str
        version_added: 1.0.0
      partner_access_partner_id:
        description: The number of the Kaltura account. Falls back to E(KALTURA_PARTNER_ID).
        type: str
        version_added: 1.0.0
      # The secrets have no no_log, on which cores before 2.19 fail for a vaulted value. This check prints no value.
      partner_access_admin_secret:
        description: The account's Administrator Secret. Falls back to E(KALTURA_ADMIN_SECRET).
        type: str
        version_added: 1.0.0
      partner_access_admin_ks:
        description: An ADMIN session, in place of the secret. Falls back to E(KALTURA_ADMIN_KS).
        type: str
        version_added: 1.0.0
      partner_access_admin_token_id:
        description: An ADMIN token, in place of the secret. Falls back to E(KALTURA_ADMIN_TOKEN_ID).
        type: str
        version_added: 1.0.0
      partner_access_admin_token_secret:
        description: That token's secret. Falls back to E(KALTURA_ADMIN_TOKEN_SECRET).
        type: str
        version_added: 1.0.0
      partner_access_admin_token_hash_type:
        description: That token's hash type. Falls back to E(KALTURA_ADMIN_TOKEN_HASH_TYPE).
        type: str
        version_added: 1.0.0
      partner_access_validate_certs:
        description: Whether to verify the server's certificate. Falls back to E(KALTURA_VALIDATE_CERTS).
        type: bool
        version_added: 1.0.0
      partner_access_ca_path:
        description: The CA certificates to trust. Falls back to E(KALTURA_CA_PATH).
        type: path
        version_added: 1.0.0
      partner_access_timeout:
        description: Seconds to wait for each answer. Falls back to E(KALTURA_TIMEOUT).
        type: int
        version_added: 1.0.0
      partner_access_retries:
        description: How often to try again after a passing fault. Falls back to E(KALTURA_RETRIES).
        type: int
        version_added: 1.0.0
      partner_access_concurrency:
        description: How many requests may be in flight at once. Falls back to E(KALTURA_CONCURRENCY).
        type: int
        version_added: 1.1.0

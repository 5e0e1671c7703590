---
ancestor: null
releases:
  1.0.0:
    changes:
      release_summary: The first release. It has the role ``partner_access``, the
        playbooks ``onboard``, ``rotate``, ``offboard`` and ``audit``, and an AWX
        set-up with a credential type, job templates and surveys.
    modules:
      - description: Manage a Kaltura application token.
        name: kaltura_app_token
        namespace: ''
      - description: Read application tokens.
        name: kaltura_app_token_info
        namespace: ''
      - description: Review every token of an account.
        name: kaltura_audit_info
        namespace: ''
      - description: Start and prove a session from a token.
        name: kaltura_ks
        namespace: ''
      - description: Find the permissions that allow a call.
        name: kaltura_permission_info
        namespace: ''
      - description: Manage a service user and its categories.
        name: kaltura_service_user
        namespace: ''
      - description: Read service users.
        name: kaltura_service_user_info
        namespace: ''
      - description: Manage a role that grants exactly what is written.
        name: kaltura_user_role
        namespace: ''
      - description: Read roles.
        name: kaltura_user_role_info
        namespace: ''
    release_date: '2026-12-22'
  1.1.0:
    changes:
      bugfixes:
        - A category that is hidden from the admin session no longer counts as gone.
        - A mistake in one entry no longer holds up another's suspension or offboarding.
        - Categories are found whose names hold a comma, ``<`` or a decomposed accent.
        - Deleting a cloned role leaves the original's tokens, and a role that a user
          holds is refused before any token is revoked.
        - Old tokens, and tokens without ``list:*``, can be adopted.
        - Privileges lines are read as the server reads them, so adopting a line with
          spaces keeps its entitlements.
        - Under a rate limit, only the calls that were blocked are sent again.
        - '``kaltura_ks`` reports the length that a session really got, and verifying
          no longer spends a counted session.'
        - '``restrictingrole`` is refused with a name that Kaltura would ignore.'
      major_changes:
        - A playbook refuses an extra variable that looks meant for it but would be
          ignored, such as ``grace`` for ``partner_grace``, or a list, defaults or
          a policy that a later ``-e`` would drop.
        - Applying the AWX set-up again turns on ``pin_keys``, ``need_destination``
          and ``partner_access_must_exist``, and adds the templates ``hold`` and ``review``
          with a monthly schedule. A form can then no longer fetch an existing partner's
          secret until you pin its key. To keep the old behaviour, set the first two
          to ``false`` in ``partner_access_policy``, and the third in ``awx_extra_vars``.
        - Markers that use the new features have format version 2. Release 1.0.0 refuses
          to change an object that has one.
        - No partner gains a write action. Existing writes gain the fields that Kaltura
          used to drop without a word, such as an entry's reference id or a new category's
          privacy, and ``analytics`` gains the reading of entries.
        - The memberships of a user named by ``user_id`` are never lowered, and are
          taken back when they leave the entry. The first run records those that the
          entry lists. A partner's own user is taken out of any group.
        - '``offboard`` refuses a list in which only some entries have ``state: absent``,
          and ``partner_categories`` without ``partner_user_id``. A list in which
          a key stands twice is refused, and the audit writes over no file but a report.'
        - '``onboard`` refuses a file that ends with ``state: absent`` in defaults
          below the list, where it is easily added for the last partner. To end all,
          make it the first of the defaults. An absent entry whose ``token_id`` names
          another token is refused.'
      minor_changes:
        - Dates such as ``30 June 2031``, and durations such as ``6 months``.
        - Each run says what a partner can do, where it reaches further (``caveats``),
          and which granted calls cannot work. The proof tries calls with the partner's
          own session.
        - Eight presets for whole jobs, ``download``, ``playback``, ``recordings``,
          ``scheduling``, ``live``, ``enrichment``, ``export`` and ``channels``. ``preset``
          takes a list, and the partner's page has examples of its job.
        - The audit is an access review, with a page to sign and more findings. The
          playbook ``export`` writes an account's tokens as a list.
        - The four modules take ``aggregate``, and requests run side by side. Runs
          are faster, and print a short summary.
        - 'The keys ``without_actions``, ``accept``, ``hold`` and ``leave_open``,
          ``entitlements: isolated``, and ``children: true`` on a category.'
        - '``partner_access_file`` reads YAML or CSV, and there is a JSON Schema for
          editors. ``partner_access_fail_on_drift``, ``partner_access_unlisted`` and
          ``partner_access_must_exist`` watch the list.'
        - '``partner_access_policy`` bounds what a run may grant. The AWX set-up takes
          it, and can add a workflow with approval.'
      release_summary: Each run now says what a partner can do, and a policy can bound
        it. Run your list with ``--check --diff`` first, to see what the upgrade changes.
      security_fixes:
        - 'The preset ``read_only`` and the level ``view`` promise no writes, but
          Kaltura''s download addresses hold a session that can write. So both lose
          the calls that return such addresses, and ``read_only`` also loses ``metadata.get``,
          which ignores categories. Captions stay readable through ``captionAsset.serve``.
          To undo this for a ``read_only`` partner, add ``actions: [captionAsset.getUrl,
          metadata.get]``. For ``view``, list under ``actions`` the calls that the
          plan shows as removed.'
    modules:
      - description: Find categories.
        name: kaltura_category_info
        namespace: ''
    release_date: '2026-12-24'
  1.2.0:
    changes:
      bugfixes:
        - A blocked lent user, or a control character in a description, is refused
          before the first write.
        - A lent membership goes back whole, with its level, its rights, its status
          and a subscription.
        - A rotation that renews nothing, or that the list would cut back, says so
          before it happens.
        - Calls that Kaltura answers with a passing error are sent again where that
          is safe, and lists go past 10,000 rows.
        - No advice widens access for a call that the job does not need, or breaks
          the job.
        - Reactivating a membership of a shared user warns that its other tokens get
          it too.
        - The examples on a partner's page send the session with a playback address,
          and wait until an upload is ready.
        - The export is written atomically.
        - Two runs at once no longer lose each other's privacy contexts, and two offboardings
          at once both succeed.
      major_changes:
        - A list that says to stop a partner now does so, or the run fails. It fails
          if ``partner_name`` would skip that entry, if the list is given to ``rotate``,
          or if the name is a misspelling of an existing partner's.
        - Apply the AWX set-up again to get the template ``explain`` and the new questions.
        - Markers that use the new keys have format version 3. Earlier releases refuse
          to change an object that has one.
        - The CSV of ``audit_access_csv`` has one line for each token, and says what
          it can do in words.
        - The audit has the new findings ``lists_everything``, ``reaches_by_group``,
          ``contexts_cut`` and ``orphan_context``, so ``audit_fail_at`` can fail where
          it passed. A policy now also judges the categories that a token reaches
          through inheritance.
        - The first run writes each partner's page of instructions anew. Its secret
          stays the same.
        - The summary is shorter, and is printed as plain lines. A script that read
          it from the output should use ``partner_access_results`` or ``partner_access_plan_file``.
      minor_changes:
        - A new isolated partner's context has a shorter name, so that more partners
          fit in one category.
        - A new manual, with a tutorial, a page of concepts and a reference of every
          key.
        - Each partner's result has ``reaches``, ``gains`` and ``loses``, and the
          summary marks gains and losses.
        - The export has one short comment on an unsafe token, gives ids beside paths,
          and shows a hold.
        - The playbook ``explain`` says why a partner can or cannot do something to
          an entry, and which tokens reach a category.
        - The preset ``capture``, for a scheduled device that uploads its own recordings.
        - The review can be written as data with ``audit_json``, and compared with
          an earlier one with ``audit_since``. It has a view by category, and lists
          what expires soon by owner.
        - '``entries_to`` hands a partner''s uploads to another user when it is offboarded.'
        - '``exclusive_user`` makes an existing user the partner''s alone, so that
          its memberships follow the entry.'
        - '``expect`` states what must stay true of a partner. Every run judges it
          before its first write.'
        - '``owner`` and ``contact`` are kept with the token, and shown in the review.
          A policy can demand an owner with ``need_owner``.'
        - '``partner_access_account`` ties a list to one account, and ``partner_access_unmanaged``
          notices tokens that were made by hand.'
        - '``partner_access_plan_file`` writes the plan as Markdown or JSON. There
          is an example workflow for GitHub Actions.'
        - '``partner_extend_grace`` gives a vendor more time to switch to a rotated
          token.'
        - '``strict: true`` grants only the calls that a preset''s job needs, and
          isolates a partner that has categories. A policy can demand it.'
      release_summary: 'A run no longer harms the account''s own users, and all that
        it says about a token follows from how Kaltura decides. ``strict: true`` closes
        what a job does not need, and the playbook ``explain`` says why a partner
        cannot see a video. Your playbooks and lists run unchanged, and no partner''s
        access changes. Run the audit and ``--check --diff`` first.'
      security_fixes:
        - A line break in a category's name stays text in the partner's page, and
          no cell of a CSV report can start a formula.
        - Isolated partners could overfill a category's privacy contexts, which locked
          the category's own users out. A run now refuses a partner that does not
          fit. The audit finds categories that 1.1.0 harmed (``contexts_cut``), and
          ``onboard`` repairs them. A partner whose context it has to rename must
          start a new session, and the summary says so.
        - Some claims were untrue, and are corrected in ``abilities``, ``caveats``,
          ``cannot_work`` and the audit. Any token that sees a video can fetch its
          file. A link from ``flavorAsset.getUrl`` never expires. A token also reaches
          categories through its user's groups, and those that inherit their members.
        - Whatever takes access away now runs first, and waits for Kaltura's lock
          on categories. A partner that leaves a large category no longer goes on
          listing its entries.
    modules:
      - description: Ask which tokens can do what to an entry or a category, and why.
        name: kaltura_access_info
        namespace: ''
    plugins:
      lookup:
        - description: Start a Kaltura session from an application token.
          name: ks
          namespace: null
    release_date: '2026-12-24'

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
  1.3.0:
    changes:
      bugfixes:
        - A credentials file that is encrypted with Ansible Vault is no longer replaced
          by plain text.
        - A damaged or newer marker fails only its own partner, whose user can still
          be blocked and whose token can still be revoked.
        - A hold on a hand-made token now reports that it disabled the token.
        - A named call that works only on the token's own user gets a ``cannot`` line.
        - A partner's page names each call as a client makes it, such as ``elasticsearch_esearch.searchGroup``.
        - A plan that was approved under an earlier release has to be planned again,
          because its digest now covers only public data.
        - A plan's gains now include another user, another privacy context, and a
          membership in an open category.
        - A play with several hosts no longer rotates a token once for each.
        - A secret that Kaltura leaves out of one answer is fetched another way. An
          empty one is never written or delivered.
        - A short multirequest, a missing CA file, and a proxy that wants a password
          or needs PySocks are each named as the cause.
        - A slow server no longer causes a warning about privacy contexts, unless
          a partner has really lost one.
        - A token whose role reads no entries now gets the caveat ``open_content``,
          since it can still download from open categories.
        - A token with an empty ``sessionUserId`` is no longer said to choose its
          user, and one whose user is ``0`` no longer fails ``explain``.
        - A vaulted ``partner_access_admin_secret`` no longer fails the role's argument
          check on ansible-core before 2.19.
        - Advice on how to keep an old token, or the owner of a partner's entries,
          is given in a plan, and no longer after the run.
        - An earlier review and a file of partners can no longer exhaust the memory.
        - Behind a proxy, a write whose answer was lost is no longer sent twice.
        - Corrected to no - a verb on a kind of entry that the role's service does
          not take, and any call that ``urirestrict`` leaves out.
        - HTTP 500 and ``INTERNAL_SERVERL_ERROR`` are retried, and a write that may
          have run is counted as a change.
        - In the review, an open category's row has the tokens that reach it because
          it is open.
        - The marker escapes ``<``, ``>`` and ``&``, which Kaltura's HTML purifier
          would refuse or cut.
        - The role ignored a play's ``module_defaults`` for ``group/mediaops.kaltura.all``,
          and so could act on the account of the environment instead. The order is
          now the role's variables, the play's defaults, and the environment. A credential
          from a source that is set to another account is refused.
        - The summary is printed even if the plan file cannot be written.
        - The summary no longer breaks the output of a callback that prints JSON.
        - The timeout holds for a whole answer, however slowly it arrives.
        - Under a Python before 3.10, a module says which one it needs.
        - Under a policy with ``strict``, the audit now finds a partner that is not
          isolated, as the role does.
        - With ``audit_since``, a token that has moved to another user is now a change.
        - With ``children``, a search index that answers short no longer takes categories
          away.
        - '``categoryUser.update`` is judged by the right ``CATEGORY_EDIT``, and not
          by a level.'
        - '``explain`` names a token''s allowed addresses, and says until when the
          sessions of a stopped token may be live.'
      minor_changes:
        - A category in the role and in ``kaltura_service_user`` takes ``matching``,
          ``except`` and ``optional``, also in a spreadsheet or a form.
        - A file of partners that is not UTF-8 or UTF-16 gives a warning, since its
          encoding is a guess.
        - 'A new partner can have ``leave_open: [user_id]``, for a portal that names
          the viewer of each session. It gets the caveat ``any_user``, which a policy
          must list.'
        - A partner that fails its plan still loses what its entry clearly drops,
          and is rotated if that is due. Every missing category is named.
        - A spreadsheet may have columns of remarks, whose headings start with ``#``,
          and values such as ``7200.0``, ``WAHR`` and ``30-Jun-31``.
        - A token remembers in which ways its secret went out. A rotation that lacks
          one says what is stale, and how to finish.
        - Each task that looks at a role reads the account's permissions with less
          work.
        - Hundreds of categories take far fewer requests, are written side by side,
          and show their progress. The review's page is much faster.
        - The AWX set-up takes ``awx_nightly_apply``, and the GitHub example applies
          the list every night.
        - The AWX set-up takes ``awx_scm_credential``, and refuses an unsafe ``ALLOW_JINJA_IN_EXTRA_VARS``.
        - The audit has the finding ``entries_open``. Its page says what it covers,
          and has a place to mark each token as keep, narrow or end.
        - The audit has the finding ``marker_unreadable``, of high severity.
        - The example GitHub workflow suspends partners that the list lacks, and cuts
          a plan that is too long for a comment.
        - The lookup ``ks`` and ``partner_access_file`` read files that are encrypted
          with Ansible Vault.
        - The playbook ``suggest`` and the module ``kaltura_calls_info`` read a vendor's
          code, log, guide or error, and give the entry that grants just those calls.
        - The presets ``search``, ``reports``, ``quiz_results`` and ``timetable``.
        - The summary gives each rule one line, and a partner's results have ``rules``.
          A category whose name is a number is shown by its reference id.
        - The summary names an unchanged partner's caveats in place of counting them,
          and words a plan as what is to be done.
        - The summary says when a partner has more large categories than Kaltura's
          lists take in, and when its lists will lag.
        - When a partner's access has changed, the proof reads a real entry that it
          should reach and one that it should not, and says when its lists lag.
        - '``partner_access_withdraw_tasks`` takes an ended partner''s secret out
          of your store.'
        - '``partner_token_id`` alone picks the partner for a hold, a rotation or
          an offboarding, also in AWX, and also for a hand-made token.'
        - kaltura_access_info - each answer has ``by``, the call that does it, and
          ``indirect``, which is true where only a detour does.
        - kaltura_access_info - takes ``policy``, and then offers no fix that the
          policy would refuse. The playbook ``explain`` passes it on.
        - kaltura_app_token - warns when a call of its role cannot work with the token,
          with the line to add.
        - kaltura_app_token, kaltura_app_token_info - return ``abilities``, ``reaches``,
          ``caveats`` and ``cannot_work``, unless ``return_access`` is false.
        - kaltura_app_token, kaltura_service_user - the option ``keep_suspended``
          keeps a task from undoing a stop.
        - kaltura_ks - warns of an expectation that was not tried, unless ``allow_untried``
          is true.
      release_summary: A leak is answered from the token's id, and ends in your secret
        store. "No" now means by no call at all, so read the security fixes if you
        rely on ``expect`` or on an earlier export. Categories can be given by rule,
        and ``suggest`` writes an entry from what a vendor sent. No existing partner's
        access changes. A token whose secret goes out through delivery tasks, or in
        several ways, gets a marker of format 4 at its next run. Earlier releases
        cannot change such a token, so upgrade all controllers together.
      security_fixes:
        - '"And no other category" is no longer said of a partner with exempt entries,
          or with a call that passes its categories. A token with ``disableentitlementforentry:*``
          counts as reaching the whole account.'
        - A hold or a suspension wrote, or encrypted, the secret of the token that
          it stopped. It now hands out none.
        - A run that overlapped a hold, a suspension or an offboarding could undo
          it. The stop now stands.
        - A verb was answered from a few calls only, so ``explain`` could say no,
          and ``cannot`` could pass, for what a token can do. Verbs are now answered
          over every call of a session. An expectation that rested on such an answer
          now fails; the line says by which call.
        - Abilities name quiz answers and scores, and every token can ``play entries``.
          On an account with custom data of users, a role that reads or changes custom
          data has the caveat ``whole_account``, which a policy's ``caveats`` must
          then list.
        - Characters that reverse the direction of text no longer reach summaries,
          messages, diffs, pages or reports.
        - Corrected to maybe - ``publish`` by a template into a members-only category
          that is listed to all, where Kaltura fails but leaves an empty copy.
        - Corrected to maybe - every verb for a token that can change roles, users
          or groups, and ``download`` of a restricted video, which has no protection
          without a thumbnail.
        - Corrected to yes - ``edit``, ``delete``, ``caption`` and ``publish`` by
          a bulk upload, and ``publish`` by a template, a clone or ``categoriesIds``.
        - Corrected to yes - ``find`` by reports, exports and feeds; ``play`` and
          ``download`` for a working token whose user is blocked; ``find`` of an exempt
          entry's parent.
        - Corrected to yes - ``see`` and ``find`` by eSearch, by a list, and by the
          services for live entries, documents, data and playlists.
        - Corrected to yes - ``see`` of a hidden entry by whoever can add entries,
          and ``see`` and ``find`` of a visible one by a playlist.
        - Given one partner's name and another's token id, a hold stopped the named
          one and succeeded. That is now refused.
        - The export wrote some text from Kaltura so that Ansible ran it as a template
          when the list was given with ``-e @``. Anybody who could describe a token
          or name a category could thus run code on the controller. Text is now tagged
          ``!unsafe`` unless all its characters are harmless. Search lists from earlier
          exports for ``#jinja2``, or export again. If you find it in a list that
          has been run, treat the admin secret as leaked.
    fragments:
      - catalogue.yml
      - comparison.yml
      - habits.yml
      - leaks.yml
      - outcomes.yml
      - rules.yml
      - stops.yml
      - suggest.yml
    modules:
      - description: One step of the collection's role or playbooks (private)
        name: _playbook_step
        namespace: ''
      - description: Find the API calls in a vendor's code, log or guide, and the
          entry that grants them
        name: kaltura_calls_info
        namespace: ''
    plugins:
      filter:
        - description: Write the page of the playbook audit (private)
          name: _audit_page
          namespace: null
    release_date: '2026-12-25'

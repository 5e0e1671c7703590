---
minor_changes:
  - kaltura_app_token, kaltura_app_token_info - return ``abilities``, ``reaches``, ``caveats`` and ``cannot_work``, unless ``return_access`` is false.
  - kaltura_app_token - warns when a call of its role cannot work with the token, with the line to add.
  - kaltura_ks - warns of an expectation that was not tried, unless ``allow_untried`` is true.
  - The lookup ``ks`` and ``partner_access_file`` read files that are encrypted with Ansible Vault.
  - The AWX set-up takes ``awx_scm_credential``, and refuses an unsafe ``ALLOW_JINJA_IN_EXTRA_VARS``.
bugfixes:
  - >-
    The role ignored a play's ``module_defaults`` for ``group/mediaops.kaltura.all``, and so could act on the account of the
    environment instead. The order is now the role's variables, the play's defaults, and the environment. A credential from a
    source that is set to another account is refused.
  - A vaulted ``partner_access_admin_secret`` no longer fails the role's argument check on ansible-core before 2.19.
  - A credentials file that is encrypted with Ansible Vault is no longer replaced by plain text.
  - A play with several hosts no longer rotates a token once for each.
  - Under a Python before 3.10, a module says which one it needs.
  - The summary no longer breaks the output of a callback that prints JSON.

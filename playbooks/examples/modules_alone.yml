---
# The four modules give what the role gives with strict: true. Set the KALTURA_* variables of your account first.
- name: Give a captioning vendor one channel, with the modules alone
  hosts: localhost
  connection: local
  gather_facts: false
  vars:
    ansible_python_interpreter: "{{ ansible_playbook_python }}"
    # A privacy context of this vendor's own. It keeps the token out of the site's open categories.
    # Name it mo2 and six small letters, different for each vendor. The audit and --check know it by that form.
    vendor_context: mo2vendor
  tasks:
    - name: Make a role with only the calls that the job needs
      mediaops.kaltura.kaltura_user_role:
        name: svc-vendor
        preset: captions
        strict: true
      register: vendor_role

    - name: Make a user that is a member of the channel, and of nothing else
      mediaops.kaltura.kaltura_service_user:
        user_id: svc-vendor
        categories:
          - MediaSpace>site>channels>Biology
        purge_categories: true
        purge_groups: true
        add_context: "{{ vendor_context }}"
      register: vendor_user

    - name: Make the token
      mediaops.kaltura.kaltura_app_token:
        name: vendor
        role: "{{ vendor_role.role.id }}"
        privileges: "{{ vendor_role.role.privileges }}"
        session_type: "{{ vendor_role.role.session_type }}"
        user_id: "{{ vendor_user.user.id }}"
        privacy_context: "{{ vendor_context }}"
        expiry: 1y
      register: vendor_token

    - name: Prove it with a session of its own
      mediaops.kaltura.kaltura_ks:
        token_id: "{{ vendor_token.token.id }}"
        token_secret: "{{ vendor_token.token.secret }}"
        expect_permissions: "{{ vendor_role.role.effective_permissions }}"
        expect_categories: "{{ vendor_user.user.listed_category_ids }}"
        expect_allowed: [captionAsset.setContent]
        expect_refused: [media.delete, appToken.get]
        return_secret: false
      when: not ansible_check_mode

    # The secret is in vendor_token.token.secret. Set no_log on any task that uses it.
    - name: Say what it can do
      ansible.builtin.debug:
        var: vendor_token.token.abilities
      when: not ansible_check_mode

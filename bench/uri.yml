---
# The baseline: what one would write by hand. It checks nothing, and cannot be run twice.
- name: Onboard partners with uri
  hosts: localhost
  connection: local
  gather_facts: false
  vars:
    ansible_python_interpreter: "{{ ansible_playbook_python }}"
    api: "{{ lookup('env', 'KALTURA_SERVICE_URL') }}/api_v3/service"
    account: "{{ lookup('env', 'KALTURA_PARTNER_ID') }}"
  module_defaults:
    ansible.builtin.uri:
      method: POST
      body_format: json
  tasks:
    - name: Log in
      ansible.builtin.uri:
        url: "{{ api }}/session/action/start"
        body: {format: 1, secret: "{{ lookup('env', 'KALTURA_ADMIN_SECRET') }}", partnerId: "{{ account }}", type: 2}
      register: admin

    - name: Add roles
      ansible.builtin.uri:
        url: "{{ api }}/userRole/action/add"
        body:
          format: 1
          ks: "{{ admin.json }}"
          userRole: {objectType: KalturaUserRole, name: "{{ item }}", permissionNames: "CONTENT_MANAGE_BASE,CAPTION_MODIFY"}
      loop: "{{ names }}"
      register: roles

    - name: Add users
      ansible.builtin.uri:
        url: "{{ api }}/user/action/add"
        body: {format: 1, ks: "{{ admin.json }}", user: {objectType: KalturaUser, id: "{{ item }}"}}
      loop: "{{ names }}"

    - name: Add memberships
      ansible.builtin.uri:
        url: "{{ api }}/categoryUser/action/add"
        body:
          format: 1
          ks: "{{ admin.json }}"
          categoryUser: {objectType: KalturaCategoryUser, categoryId: "{{ categories[item] }}", userId: "{{ item }}", permissionLevel: 3}
      loop: "{{ names }}"

    - name: Add tokens
      ansible.builtin.uri:
        url: "{{ api }}/appToken/action/add"
        body:
          format: 1
          ks: "{{ admin.json }}"
          appToken:
            objectType: KalturaAppToken
            sessionType: 0
            sessionUserId: "{{ item.item }}"
            sessionPrivileges: list:*,setrole:{{ item.json.id }},enableentitlement,privacycontext:MediaSpace
            hashType: SHA256
      loop: "{{ roles.results }}"
      register: tokens

    - name: Start widget sessions
      ansible.builtin.uri:
        url: "{{ api }}/session/action/startWidgetSession"
        body: {format: 1, widgetId: "_{{ account }}"}
      loop: "{{ tokens.results | map(attribute='json') }}"
      register: widgets

    - name: Start sessions
      ansible.builtin.uri:
        url: "{{ api }}/appToken/action/startSession"
        body:
          format: 1
          ks: "{{ item.json.ks }}"
          id: "{{ item.item.id }}"
          tokenHash: "{{ (item.json.ks ~ item.item.token) | hash('sha256') }}"
      loop: "{{ widgets.results }}"
      register: session
      failed_when: session.json.ks is undefined

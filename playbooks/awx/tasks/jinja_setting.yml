---
# This only reads. The lookup controller_api would too, but leaves a lasting token behind when it logs in by password.
- name: Read the setting ALLOW_JINJA_IN_EXTRA_VARS
  awx.awx.settings:
    name: ALLOW_JINJA_IN_EXTRA_VARS
    value: template
  check_mode: true
  diff: true
  register: __awx_jinja_answer
  changed_when: false
  failed_when: false

- name: Act on that setting
  vars:
    __awx_jinja: "{{ __awx_jinja_answer.old_values.ALLOW_JINJA_IN_EXTRA_VARS | default('unread' if 'msg' in __awx_jinja_answer else 'template') }}"
  block:
    - name: Refuse a setting under which answers run as code
      ansible.builtin.fail:
        msg: >-
          AWX has ALLOW_JINJA_IN_EXTRA_VARS set to always, so Jinja in a form's answer would run in a job that holds the admin
          secret. Under Settings, Jobs, set it to template. Nothing was changed.
      when: __awx_jinja == 'always'

    - name: Refuse approval under a setting that breaks it
      ansible.builtin.fail:
        msg: >-
          AWX has ALLOW_JINJA_IN_EXTRA_VARS set to never, so an approved plan could not reach the job that applies it.
          Under Settings, Jobs, set it to template, or go without awx_approval. Nothing was changed.
      when: __awx_jinja == 'never' and __awx_approval

    - name: Say that the setting could not be read
      ansible.builtin.debug:
        msg: >-
          NOT CHECKED: only a system administrator or auditor may read ALLOW_JINJA_IN_EXTRA_VARS. Ask one to confirm that it is
          template. With always, Jinja in a form's answer runs in a job that holds the admin secret.
      when: __awx_jinja == 'unread'

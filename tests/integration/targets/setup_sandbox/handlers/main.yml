---
- name: Stop the sandbox
  ansible.builtin.shell: kill {{ setup_sandbox_process.stdout }} && rm "{{ setup_sandbox_output.path }}"
  changed_when: true

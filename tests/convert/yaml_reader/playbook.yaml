---
- hosts: all
  become: yes
  tasks:
    # Secrets first.
    - name: Copy the key
      copy:
        mode: 0600
        force: No

    - name: Copy the page
      copy: { mode: "0644", backup: "On" }
      when:
        - ready
        - not done # twice

    # Last.
    - name: "Run a
        long job"
      shell: |-
        make
          install
      retries: 010
      vars:

blueprint:
  name: "hemopt: away when nobody is home"
  description: Turns the home down once it has been empty for a while, and up when someone returns.
  domain: automation
  input:
    away:
      name: hemopt's Away switch
      selector: { entity: { filter: { domain: switch, integration: hemopt } } }
    empty_for:
      name: After being empty for
      default: { hours: 12 }
      selector: { duration: }
mode: restart
triggers:
  - { trigger: numeric_state, entity_id: zone.home, below: 1, for: !input empty_for }
  - { trigger: numeric_state, entity_id: zone.home, above: 0 }
  # People come and go while Home Assistant is down, and a restart forgets the wait.
  - { trigger: homeassistant, event: start, id: start }
actions:
  - if:
      - { condition: trigger, id: start }
      - { condition: numeric_state, entity_id: zone.home, below: 1 }
    then:
      - delay: !input empty_for
  - action: "switch.turn_{{ 'on' if is_state('zone.home', '0') else 'off' }}"
    target: { entity_id: !input away }

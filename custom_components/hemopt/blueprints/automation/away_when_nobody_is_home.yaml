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
triggers:
  - { trigger: numeric_state, entity_id: zone.home, below: 1, for: !input empty_for, id: left }
  - { trigger: numeric_state, entity_id: zone.home, above: 0, id: back }
actions:
  - action: "switch.turn_{{ 'off' if trigger.id == 'back' else 'on' }}"
    target: { entity_id: !input away }

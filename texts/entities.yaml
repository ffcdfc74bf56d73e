# The German and Norwegian texts are model-made.
entity:
  select:
    mode:
      name: { en: "Mode", de: "Modus", nb: "Modus" }
      state:
        "off": { en: "Off", de: "Aus", nb: "Av" }
        observe: { en: "Observe", de: "Beobachten", nb: "Observer" }
        control: { en: "Control", de: "Steuern", nb: "Styr" }
  number:
    thrift:
      name: { en: "Comfort to savings", de: "Komfort bis Sparen", nb: "Komfort til sparing" }
  switch:
    away:
      name: { en: "Away", de: "Abwesend", nb: "Borte" }
    control:
      name: { en: "Control", de: "Steuerung", nb: "Styring" }
  sensor:
    home_status:
      name: { en: "Status", de: "Status", nb: "Status" }
      state:
        starting: { en: "Starting", de: "Startet", nb: "Starter" }
        controlling: { en: "Controlling", de: "Steuert", nb: "Styrer" }
        observing: { en: "Observing", de: "Beobachtet", nb: "Observerer" }
        paused: { en: "Paused", de: "Pausiert", nb: "På pause" }
        following_last_plan: { en: "Following the last plan", de: "Folgt dem letzten Plan", nb: "Følger siste plan" }
        no_plan: { en: "No plan", de: "Kein Plan", nb: "Ingen plan" }
        "off": { en: "Off", de: "Aus", nb: "Av" }
      state_attributes:
        problem:
          name: { en: "Problem", de: "Problem", nb: "Problem" }
    price:
      name: { en: "Current price", de: "Aktueller Preis", nb: "Pris nå" }
    planned_cost:
      name: { en: "Planned cost", de: "Geplante Kosten", nb: "Planlagt kostnad" }
    planned_at:
      name: { en: "Last plan", de: "Letzter Plan", nb: "Siste plan" }
    status:
      name: { en: "Status", de: "Status", nb: "Status" }
      state:
        controlling: { en: "Controlled", de: "Gesteuert", nb: "Styres" }
        boosting: { en: "Boosting", de: "Boost", nb: "Boost" }
        shed: { en: "Held back for the peak", de: "Wegen Lastspitze gedrosselt", nb: "Holdt igjen for effekttoppen" }
        observing: { en: "Observed", de: "Beobachtet", nb: "Observeres" }
        "off": { en: "Off", de: "Aus", nb: "Av" }
        paused: { en: "Paused", de: "Pausiert", nb: "På pause" }
        manual: { en: "Changed by hand", de: "Von Hand verstellt", nb: "Endret for hånd" }
        write_limit: { en: "Write limit reached", de: "Schreibgrenze erreicht", nb: "Skrivegrensen er nådd" }
        no_plan: { en: "No plan", de: "Kein Plan", nb: "Ingen plan" }
      state_attributes:
        until:
          name: { en: "Until", de: "Bis", nb: "Til" }
    reason:
      name: { en: "Reason", de: "Grund", nb: "Årsak" }
    planned_power:
      name: { en: "Planned power", de: "Geplante Leistung", nb: "Planlagt effekt" }
    next_change:
      name: { en: "Next change", de: "Nächste Änderung", nb: "Neste endring" }
    writes_today:
      name: { en: "Writes today", de: "Schreibvorgänge heute", nb: "Skrivinger i dag" }
icons:
  entity:
    select:
      mode: { default: "mdi:home-lightning-bolt", state: { "off": "mdi:power-off", observe: "mdi:eye" } }
    number:
      thrift: { default: "mdi:piggy-bank" }
    switch:
      away: { default: "mdi:bag-suitcase" }
      control: { default: "mdi:auto-mode" }
    sensor:
      home_status: { default: "mdi:state-machine" }
      price: { default: "mdi:cash" }
      reason: { default: "mdi:comment-question-outline" }
      status: { default: "mdi:state-machine" }
      writes_today: { default: "mdi:counter" }

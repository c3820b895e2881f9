"""From derivations to Discourse Representation Structures, in the conventions of PMB 4.0.0."""

"""A simulated expert, who knows a text's gold SBN and mends its DRS as the page lets one."""

"""What a shop is: its orders, routings, cutters, machines and calendars."""

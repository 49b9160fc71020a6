"""What a manager could spend money on, and what each choice would bring."""

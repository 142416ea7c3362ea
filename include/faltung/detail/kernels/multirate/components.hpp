// Sorts samples into their polyphase components, and back.

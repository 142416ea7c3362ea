// Filters polyphase components, with neighbouring outputs in the lanes.

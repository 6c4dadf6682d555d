import { usePage } from '@inertiajs/react';

/** What the SharedProps bean gives every page. */
type Shared = { user: string | null; locale: string; messages: Record<string, string> };

export const useShared = () => usePage<Shared>().props;

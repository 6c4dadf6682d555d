const load = async () => (typeof window === 'undefined' ? await import('fs/promises') : 'stored');

load().then((text) => (document.body.textContent = text));

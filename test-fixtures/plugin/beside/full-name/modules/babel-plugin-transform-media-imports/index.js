throw new Error('The npm package was loaded');

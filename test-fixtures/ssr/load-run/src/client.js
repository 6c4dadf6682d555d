document.title = `Release ${process.env.RELEASE}`;

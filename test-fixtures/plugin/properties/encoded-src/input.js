export {pathname, src} from "./my café (1)/100% \"it's\" #1?.png";
